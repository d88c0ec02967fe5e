// Prints the seconds that importing the parser takes, and then those of importing the plugin.
async function secondsToImport(specifier) {
  const start = performance.now();
  await import(specifier);
  return (performance.now() - start) / 1000;
}

const parser = await secondsToImport('@typescript-eslint/parser');
const plugin = await secondsToImport('../../dist/index.mjs');
console.log(JSON.stringify({ parser, plugin }));
