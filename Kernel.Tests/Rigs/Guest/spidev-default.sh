# Run with the kernel's default bufsiz.
capture=/sys/kernel/debug/spicap
captured() {
  cat $capture/log
  sha256sum <$capture/data
  echo >$capture/clear
}
show="apa10x show --device /dev/spidev0.0"

step too-long $show --chip apa104 --board pi4 --input /1024.rgb
step nothing-sent captured
step apa102 $show --chip apa102 --input /20000.rgb
step apa102-wire captured
step not-spidev apa10x show --chip apa102 --color red --device /dev/null
step missing apa10x show --chip apa102 --color red --device /dev/spidev0.1
step no-permission su guest -c "/app/$show --chip apa102 --color red"
step doctor apa10x doctor
mount -t tmpfs masked /sys/firmware
step doctor-in-container apa10x doctor
umount /sys/firmware
step doctor-wire captured

# The boot EEPROM, under its own name and under one that hides its bus.
step eeprom apa10x show --chip apa102 --color red --board pi5 --device /dev/spidev10.0
mknod /dev/leds c $(tr : ' ' </sys/class/spidev/spidev10.0/dev)
step eeprom-renamed apa10x show --chip apa102 --color red --board pi5 --device /dev/leds
step eeprom-wire captured

. /timed.sh

$show --chip apa102 --color red --loop >/dev/null &
await grep -q len $capture/log
kill -TERM $!
step terminated wait $!
step terminated-wire sh -c "tail -c 13 $capture/data | od -An -tx1; echo >$capture/clear"

$show --chip apa102 --color red --loop >/dev/null 2>/tmp/error &
await grep -q len $capture/log
echo spi0.0 >/sys/bus/spi/drivers/spidev/unbind
step unbound wait $!
step unbound-message cat /tmp/error
