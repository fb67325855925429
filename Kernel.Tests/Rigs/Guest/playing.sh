# What show sends to a device while its source gives nothing, and what it leaves lit.
capture=/sys/kernel/debug/spicap
show="apa10x show --device /dev/spidev0.0 --clock 2.7MHz"

# Prints each run of equal frames on the wire, as its length and its pixels.
runs() {
  cat $capture/data >/tmp/wire
  echo >$capture/clear
  apa10x decode --chip "$1" --clock 2.7MHz --input /tmp/wire | grep '^  ' | uniq -c | tr -s ' '
}

step still timeout 3 $show --chip tm1814 --color 01020304
step still-wire runs tm1814
step slow-pipe sh -c "(sleep 2; printf ABCD) | $show --chip tm1814 --pixels 1 --input - --frames 1"
step slow-pipe-wire runs tm1814
dim="--chip ws2812b --pixels 4 --brightness 6 --dither"
step dithered sh -c "(printf AAAAAAAAAAAA; sleep 1) | $show $dim --input - --raw"
step dithered-wire runs ws2812b
step cut-short sh -c "printf ABCD | $show --chip ws2812b --pixels 1 --input - --raw"
step cut-short-wire runs ws2812b
