// Builds the Spring Boot fat jar that the tests attach to.
import { maven } from '../jdk.mjs';
import { isStale, say } from '../lib.mjs';

const project = 'test/fixtures/spring';

export function buildSpringApp() {
  if (!isStale('.cache/spring/shop.jar', [project])) return;
  say('building a Spring Boot app with Maven, into .cache/spring');
  maven(project, '--quiet', 'compiler:compile', 'jar:jar', 'spring-boot:repackage');
}
