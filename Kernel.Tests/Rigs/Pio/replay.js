// replay.js RIGS LOG GPIO...: runs what piocap recorded on rp2040js's PIO. For each pin, it prints the divider of the
// machine that drove it, and its level in each cycle. The emulator has no divider of its own, and a FIFO of 4 words.
const fs = require('node:fs');
const { RP2040 } = require(`${process.argv[2]}/pio/node_modules/rp2040js`);

const PIO_FUNCTION = 7;
const pio = new RP2040().pio[0];
const pins = process.argv.slice(4).map(gpio => ({ gpio: Number(gpio), function: 0, divider: 0, levels: '' }));

function send(machine, words) {
  const driven = [machine.outBase, ...(machine.sidesetCount ? [machine.sidesetBase] : [])];
  const seen = pins.filter(pin =>
    driven.includes(pin.gpio) && pin.function === PIO_FUNCTION && (pio.pinDirections >> pin.gpio) & 1);
  const record = () => seen.forEach(pin => {
    pin.divider = machine.clockDivInt + machine.clockDivFrac / 256;
    pin.levels += (pio.pinValues >> pin.gpio) & 1;
  });

  // A stalled machine runs its instruction as soon as a word comes.
  if (machine.waiting) {
    machine.writeFIFO(words.shift());
    record();
  }

  for (let cycles = 100 * (words.length + 1); cycles > 0; cycles--) {
    while (words.length > 0 && !machine.txFIFO.full) machine.writeFIFO(words.shift());
    machine.step();
    if (machine.waiting) return;
    record();
  }
  throw new Error('The program does not take its words.');
}

const requests = {
  program: (offset, ...words) => words.forEach((word, i) => pio.instructions[offset + i] = word),
  levels: (values, mask) => pio.pinValues = (pio.pinValues & ~mask) | (values & mask),
  directions: (values, mask) => pio.pinDirections = (pio.pinDirections & ~mask) | (values & mask),
  function: (gpio, value) => pins.filter(pin => pin.gpio === gpio).forEach(pin => pin.function = value),
  divider: (index, whole, fraction) => pio.machines[index].writeUint32(0, (whole << 16) | (fraction << 8)),
  words: (index, ...words) => send(pio.machines[index], words),
  init(index, pc, clkdiv, execctrl, shiftctrl, pinctrl) {
    const machine = pio.machines[index];
    Object.entries({ 0: clkdiv, 4: execctrl, 8: shiftctrl, 20: pinctrl })
      .forEach(([offset, value]) => machine.writeUint32(Number(offset), value));
    machine.restart();
    machine.pc = pc;
  },
};

for (const line of fs.readFileSync(process.argv[3], 'utf8').split('\n')) {
  const [name, ...numbers] = line.split(' ');
  requests[name]?.(...numbers.map(number => parseInt(number, 16)));
}

pins.forEach(pin => console.log(`${pin.divider} ${pin.levels}`));
