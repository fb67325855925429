# Drives spidev, the FT232H model and DRM at once from /leds.json, with the frames /1.rgb to /3.rgb.
# The FT232H is away during the second frame. /ft232h-frame holds the length of one of its frames.
driver=/sys/bus/pci/drivers/bochs-drm
spidev_wire=/sys/kernel/debug/spicap/data

shown_picture() {
  grep -A1 '^	fb=' /sys/kernel/debug/dri/*/state | grep -B1 'allocated by' | grep -o 'fb=[0-9]*' | head -1
}
has_changed() { [ -n "$(shown_picture)" ] && [ "$(shown_picture)" != "$picture" ]; }
has_clocked() { [ "$(wc -c </tmp/ft.data)" -ge $(($1 * $(cat /ft232h-frame))) ]; }

await_picture() {
  await has_changed
  picture=$(shown_picture)
}

# Sends a frame, and has the host save the screen that shows it.
play() {
  cat "/$1.rgb" >&3
  await_picture
  sleep 0.3
  echo "DUMP $1"
  read -r _
}

# With no console on the display.
load-display
card=$(basename "$(realpath /sys/class/drm/card0/device)")
echo "$card" >$driver/unbind
echo 0 >/sys/module/drm_kms_helper/parameters/fbdev_emulation
echo "$card" >$driver/bind

step doctor-unplugged apa10x doctor --config /leds.json
ft_up
step doctor apa10x doctor --config /leds.json
step sent-by-doctor sh -c "cat $spidev_wire /tmp/ft.data | wc -c"

mkfifo /tmp/frames
step show apa10x show --config /leds.json --raw --input /tmp/frames >/tmp/show.log &
player=$!
exec 3>/tmp/frames

# Each port gets black twice: once for the shared limit, and once since the pipe is silent.
await has_clocked 2
sleep 2
await_picture
play 1
await has_clocked 3
ft_unplug
play 2
await grep -q 'lanes go on' /tmp/show.log
ft_plug
await has_clocked 4
await grep -q 'works again' /tmp/show.log
play 3
exec 3>&-
wait $player
cat /tmp/show.log
step spidev-wire base64 $spidev_wire
step ft232h-wire base64 /tmp/ft.data
