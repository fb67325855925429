# The tool on /dev/pio0, for which piocap stands in.
capture=/sys/kernel/debug/piocap
parameters=/sys/module/piocap/parameters
captured() {
  cat $capture/log
  echo >$capture/clear
}
red="--device pio --gpio 18 --chip ws2812b --color red"

# Runs show and doctor, which must name the same cure.
refused() {
  step $1 $2 "/app/apa10x show $red"
  step $1-doctor $2 "/app/apa10x doctor --device pio --gpio 18 --chip ws2812b --pixels 1"
}

refused missing "sh -c"
insmod /piocap.ko
refused no-permission "su guest -c"
echo 15 >$parameters/taken
refused no-machine "sh -c"
echo 0 >$parameters/taken
step doctor apa10x doctor --device pio --gpio 18 --chip ws2812b --pixels 1
step untouched captured

for age in 0 1 2 3; do
  echo $age >$parameters/age
  step apa104-$age apa10x show --device pio --gpio 18 --chip apa104 --input /1024.rgb
  step apa104-$age-wire captured
done
echo 0 >$parameters/age

cat >/tmp/four.json <<END
{ "device": "pio", "pixels": 1024, "outputs": [
  { "gpio": 18, "chip": "ws2812b", "pixels": 256 },
  { "gpio": 27, "clockGpio": 0, "chip": "apa102", "pixels": 256 },
  { "gpio": 12, "chip": "apa104", "invert": true, "pixels": 256 },
  { "gpio": 5, "clockGpio": 21, "chip": "ws2801", "pixels": 256 } ] }
END
step four apa10x show --config /tmp/four.json --input /1024.rgb
step four-wire captured

apa10x show $red --loop >/dev/null &
await grep -q words $capture/log
refused pin-in-use "sh -c"
step another-pin apa10x show --device pio --gpio 19 --chip ws2812b --color red
kill -TERM $!
step terminated wait $!
