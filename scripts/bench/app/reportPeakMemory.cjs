// Preloaded into a command, to print its peak resident memory, in kB, as the last line.
process.on('exit', () => console.log(`\n${process.resourceUsage().maxRSS}`));
