# Part of spidev-default.sh: doctor on a controller that takes time, and a millisecond more for each call.
set_controller() {
  for setting in "$@"; do echo "${setting#*=}" >"/sys/module/spicap/parameters/${setting%=*}"; done
}
doctor="apa10x doctor --device /dev/spidev0.0"

step timeless $doctor
set_controller parent_hz=500000000 call_us=1000
echo >$capture/clear
step exact $doctor --chip ws2812b --board pi4 --clock 2.4MHz | tee /tmp/report
step exact-wire sh -c "cut -d' ' -f3 $capture/log | sort -u; tr -d '\0' <$capture/data | wc -c; echo >$capture/clear"
step closing-command sh -c "$(grep '^  apa10x show' /tmp/report)"
step closing-command-wire captured
set_controller percent=90
step slow $doctor --board pi4
set_controller percent=100 idle_clocks=1
step idle-clock $doctor --board pi4

# An Allwinner: taken for an unknown board, and then found from sysfs with its real parent clock.
set_controller idle_clocks=0 parent_hz=24000000
step unknown-divider $doctor
set_controller parent_hz=100000000
mount -t tmpfs tree /sys/class/spi_master
mkdir -p /sys/class/spi_master/spi0/of_node
printf 'allwinner,sun50i-h616-spi\0allwinner,sun8i-h3-spi\0' >/sys/class/spi_master/spi0/of_node/compatible
step found-allwinner $doctor
step assumed-allwinner su guest -c '/app/apa10x doctor'
umount /sys/class/spi_master
set_controller parent_hz=0
echo >$capture/clear
