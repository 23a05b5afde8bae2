import { FarcallError } from '../../graph/error.js';

/** One artifact, under the names that a pom's `<dependency>` has. */
export interface Artifact {
  readonly groupId: string;
  readonly artifactId: string;
  readonly type?: string | undefined;
  readonly classifier?: string | undefined;
  readonly version: string;
}

/** No part can hold a character that means something in XML, or a `${property}`. */
const COORDINATES =
  /^(?<groupId>[\w.-]+):(?<artifactId>[\w.-]+)(?::(?<type>[a-z][\w-]*)(?::(?<classifier>[\w.-]+))?)?:(?<version>[\w.+,()[\]-]+)$/;

/** Whether it reads as `group:artifact:version`, and not as a list of paths. */
export function looksLikeCoordinates(text: string): boolean {
  return COORDINATES.test(text) && /:\d[^:]*$/.test(text) && !/\.(jar|zip)(:|$)/.test(text);
}

export function parseCoordinates(text: string): Artifact {
  const parts = COORDINATES.exec(text.trim())?.groups;
  if (parts) return parts as unknown as Artifact;
  throw new FarcallError(
    'BAD_ARGUMENT',
    `${JSON.stringify(text)} is not a Maven artifact. Write group:artifact:version, ` +
      'or group:artifact:type:classifier:version.',
  );
}

/** Whether the version may mean another file tomorrow, as a snapshot or a range does. */
export function canChange({ version }: Artifact): boolean {
  return /SNAPSHOT$|^(LATEST|RELEASE)$|,/.test(version);
}

/** A project that only depends on these artifacts. */
export function pomFor(artifacts: readonly Artifact[]): string {
  const dependencies = artifacts.map((artifact) => {
    const parts = Object.entries(artifact).filter(([, value]) => value !== undefined);
    return `<dependency>${parts.map(([tag, value]) => `<${tag}>${value}</${tag}>`).join('')}</dependency>`;
  });
  return `<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>dev.farcall</groupId>
  <artifactId>classpath</artifactId>
  <version>0</version>
  <packaging>pom</packaging>
  <dependencies>${dependencies.join('\n')}</dependencies>
</project>
`;
}
