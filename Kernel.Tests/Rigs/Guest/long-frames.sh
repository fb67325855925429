# Run with spidev.bufsiz=12288, the size that the tool asks for.
step spidev apa10x show --chip apa104 --board pi4 --clock 2.4MHz --input /1024.rgb --device /dev/spidev0.0
step spidev-wire sh -c 'cat /sys/kernel/debug/spicap/log; sha256sum </sys/kernel/debug/spicap/data'

clocked() {
  cat /tmp/ft.log
  sha256sum </tmp/ft.data
  : >/tmp/ft.log
  : >/tmp/ft.data
}
has_clocked() { [ "$(wc -c </tmp/ft.data)" -ge "$1" ]; }
show="apa10x show --device ft232h:RIG001"

step unplugged $show --chip apa104 --color red
ft_up
modprobe ftdi_sio
await test -e /dev/ttyUSB0
step serial-driver ls /dev/ttyUSB0
step doctor apa10x doctor
step no-permission su guest -c "/app/$show --chip apa104 --color red"
# As in a container that has sysfs but no USB nodes. libftdi reports that as it does a lack of permission.
mount -t tmpfs hidden /dev/bus/usb/001
step no-node $show --chip apa104 --color red
umount /dev/bus/usb/001
step apa104 $show --chip apa104 --input /1024.rgb
step apa104-wire clocked
step apa102 $show --chip apa102 --input /20000.rgb
step apa102-wire clocked

# Two frames of one pixel come down a pipe, with an unplug and a replug between them.
mkfifo /tmp/frames
$show --chip apa102 --pixels 1 --raw --input /tmp/frames >/dev/null 2>/tmp/error &
player=$!
exec 3>/tmp/frames
printf ABC >&3
await has_clocked 13
step busy $show --chip apa102 --color red
ft_unplug
printf DEF >&3
await grep -q 'Trying again' /tmp/error
ft_plug
exec 3>&-
step replugged wait $player
step replugged-wire clocked
