// send.js SENDER DESTINATION PORT FILE: sends for a minute at most, and always to a destination that is named.
//   sacn, artnet  The npm package sends the pixels in FILE, 510 channels a universe. sacn also takes "multicast".
//   replay        FILE has an address and two packets in hex. The first goes there once, and the second is repeated.
const fs = require('fs');
const [name, destination, portText, file] = process.argv.slice(2);
const port = Number(portText);
if (!destination || !port || !file) throw new Error('Usage: send.js SENDER DESTINATION PORT FILE');

function readUniverses() {
  const pixels = [...fs.readFileSync(file)];
  return Array.from({ length: Math.ceil(pixels.length / 510) }, (_, i) => pixels.slice(510 * i, 510 * (i + 1)));
}

// Each sets its sender up, and gives the function that sends once more.
const senders = {
  sacn() {
    const { Sender } = require('sacn');
    const useUnicastDestination = destination === 'multicast' ? undefined : destination;
    const outputs = readUniverses().map((channels, i) => ({
      sender: new Sender({ universe: 1 + i, port, useUnicastDestination }),
      payload: Object.fromEntries(channels.map((value, channel) => [1 + channel, value])),
    }));
    return async () => {
      for (const { sender, payload } of outputs) await sender.send({ payload, useRawDmxValues: true });
    };
  },

  artnet() {
    const sender = require('artnet')({ host: destination, port });
    const universes = readUniverses();
    universes.forEach((channels, universe) => sender.set(universe, 1, channels));
    return () => universes.forEach((_, universe) => sender.send(universe, true));
  },

  replay() {
    const [address, data, sync] = fs.readFileSync(file, 'utf8').split(' ');
    const socket = require('dgram').createSocket('udp4');
    socket.bind(() => {
      socket.setBroadcast(true);
      socket.send(Buffer.from(data, 'hex'), port, address);
    });
    return () => socket.send(Buffer.from(sync, 'hex'), port, destination);
  },
};

setInterval(senders[name](), 100);
setTimeout(() => process.exit(), 60_000);
