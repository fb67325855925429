# Drives lanes with the published tool: on the kernel's DRM, and then on two SPI ports at once.
# /lanes holds the lengths, and /N.rgb the frames.
lanes=$(cat /lanes)
driver=/sys/bus/pci/drivers/bochs-drm
red="apa10x show --chip ws2812b --color red --lanes 24 --pixels 240"

shown_picture() {
  grep -A1 '^	fb=' /sys/kernel/debug/dri/*/state | grep -B1 'allocated by' | grep -o 'fb=[0-9]*' | head -1
}
has_changed() { [ -n "$(shown_picture)" ] && [ "$(shown_picture)" != "$picture" ]; }

# Waits for the next picture, and has the host save it.
dump() {
  await has_changed
  picture=$(shown_picture)
  sleep 0.3
  echo "DUMP $1"
  read -r _
}

step no-driver $red --device dpi

load-display
card=$(basename "$(realpath /sys/class/drm/card0/device)")
step only-dpi $red --device dpi
step wrong-name $red --device dpi:HDMI-A-1
step console $red --device dpi:Virtual-1
step doctor-console apa10x doctor --chip ws2812b --device dpi:Virtual-1

# The cure that the tool gives, without the reboot.
echo "$card" >$driver/unbind
echo 0 >/sys/module/drm_kms_helper/parameters/fbdev_emulation
echo "$card" >$driver/bind
step doctor apa10x doctor --chip ws2812b --device dpi:Virtual-1
step doctor-lanes apa10x doctor --chip ws2812b --lanes 24 --pixels 26424 --device dpi:Virtual-1
step doctor-clock apa10x doctor --chip ws2812b --lanes 2,1 --board pi4 --device dpi:Virtual-1
mkdir -p /boot/firmware
echo 'quiet splash' >/boot/firmware/cmdline.txt
step doctor-splash apa10x doctor --chip ws2812b --device dpi:Virtual-1
step splash $red --device dpi:Virtual-1
rm /boot/firmware/cmdline.txt
step no-permission su guest -c "/app/$red --device dpi:Virtual-1"
step too-long apa10x show --chip ws2812b --color red --lanes 1101,1 --device dpi:Virtual-1

mkfifo /tmp/frames
step frames apa10x show --chip ws2812b --lanes "$lanes" --raw --input /tmp/frames \
  --device dpi:Virtual-1 >/tmp/frames.log &
exec 3>/tmp/frames
head -c 3000 /1.rgb >&3

# Opening the display shows black, and so does the controller when no frame comes.
await has_changed
sleep 1
dump black
tail -c +3001 /1.rgb >&3
dump 1
cat /2.rgb >&3
dump 2
step held $red --device dpi:Virtual-1
echo "$card" >$driver/unbind
cat /1.rgb >&3
exec 3>&-
wait
cat /tmp/frames.log

# A lane of two pixels on spidev, and one of a pixel on the FT232H, which is unplugged after the first frame.
# That frame comes late, so black goes before it.
spidev_wire=/sys/kernel/debug/spicap/data
has_clocked() { [ "$(wc -c </tmp/ft.data)" -ge $((13 * $1)) ]; }
ft_up
step two-ports apa10x show --chip apa102 --lanes 2,1 --raw --input /tmp/frames \
  --device /dev/spidev0.0 --device ft232h >/tmp/frames.log &
player=$!
exec 3>/tmp/frames
await has_clocked 1
printf ABCDEFGHI >&3
await has_clocked 2
ft_unplug
printf JKLMNOPQRSTUVWXYZ0 >&3
exec 3>&-
wait $player
cat /tmp/frames.log
step spidev-wire sha256sum $spidev_wire
step ft232h-wire sha256sum /tmp/ft.data
