import { projectPath, useConnection } from '../support/harness.js';

export { take } from '../java/support.js';

export const library = (name) => projectPath(`.cache/kotlin/libraries/${name}.jar`);

/** The fixtures with Kotlin's standard library alone. There is no kotlin-reflect. */
export const withoutKotlinx = [projectPath('build/fixtures/kotlin'), library('kotlin-stdlib')];

export const classpath = [...withoutKotlinx, library('kotlinx-coroutines-core-jvm')];

export const useKotlin = (options = {}) => useConnection('java', { classpath, ...options });

/** A fixture class. */
export const the = (c, name) => c.classFromString(`kfixtures.${name}`);

export const fill = (c, name, json) => c.newNativeObjectFromJSON(json, `kfixtures.${name}`);

export const account = (c, ...args) => c.newJavaObjectFromConstructor('kfixtures.Account', args);

export const running = (c) => the(c, 'CoroutinesKt').get('running');
