// What `npm start` runs.
import { launch } from 'farcall/node';

const java = await launch('java');

// Three calls, one round trip.
const greeting = java.context();
const version = greeting
  .classFromString('java.lang.System')
  .invoke('getProperty', ['java.version']);
greeting.newJavaObjectFromConstructor('java.lang.String', ['Java ']).invoke('concat', [version]);
console.log(await greeting.execute());

// Values arrive exactly.
const power = java.context();
power.classFromString('java.math.BigInteger').invoke('valueOf', [2]).invoke('pow', [100]);
console.log('2 to the 100th:', await power.execute());

// A function serves as a Comparator.
const sorting = java.context();
sorting.returnVar = sorting.newJavaObjectFromConstructor('java.util.ArrayList', [
  ['pear', 'fig', 'melon'],
]);
sorting.returnVar.invoke('sort', [(a, b) => a.length - b.length]);
console.log('Sorted by length:', await sorting.execute());

// A mistake says what to do.
const typo = java.context();
typo.classFromString('java.lang.Math').invoke('sqr', [2]);
await typo.execute().catch((error) => console.log(`A typo, on purpose: ${error.message}`));

await java.close();

const objc = await launch('objc').catch((error) => {
  if (error.code !== 'HOST_UNAVAILABLE') throw error;
  console.error(`Skipping Objective-C. ${error.message}`);
});
if (objc) {
  const context = objc.context();
  const system = context
    .classFromString('NSProcessInfo')
    .invoke('processInfo')
    .invoke('operatingSystemVersionString');
  context.classFromString('NSString').invoke('stringWithFormat:', ['Objective-C on %@', system]);
  console.log(await context.execute());
  await objc.close();
}
