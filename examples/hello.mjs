// What `npm start` runs.
import { live } from 'farcall';
import { launch } from 'farcall/node';

const jvm = await launch('java');
const { java } = live(jvm);

// Three calls, one round trip.
const version = java.lang.System.getProperty('java.version');
console.log(await new java.lang.String('Java ').concat(version));

// Values arrive exactly. An object stays native until you ask for a copy.
const power = java.math.BigInteger.valueOf(2).pow(100);
console.log('2 to the 100th:', await power.$.copy());

// A function serves as a Comparator, and Java sorts your own array.
const fruit = ['pear', 'fig', 'melon'];
await java.util.Collections.sort(fruit, (a, b) => a.length - b.length);
console.log('Sorted by length:', fruit);

// A mistake says what to do.
try {
  await java.lang.Math.sqr(2);
} catch (error) {
  console.log(`A typo, on purpose: ${error.message}`);
}

await jvm.close();

const objc = await launch('objc').catch((error) => {
  if (error.code !== 'HOST_UNAVAILABLE') throw error;
  console.error(`Skipping Objective-C. ${error.message}`);
});
if (objc) {
  const { NSProcessInfo, NSString } = live(objc);
  const system = NSProcessInfo.processInfo().operatingSystemVersionString();
  console.log(await NSString.stringWithFormat('Objective-C on %@', system).$.copy());
  await objc.close();
}
