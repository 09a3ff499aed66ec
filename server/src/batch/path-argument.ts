import { isAbsolute, relative, resolve } from 'node:path';
import { severities, type Diagnostic } from '../base/diagnostic';
import { standardInput } from '../host/io/byte-source';

/** A file named on the command line or in a call to the API. Paths are shown the way the user wrote this one. */
export class PathArgument {
  readonly path: string;

  constructor(readonly given: string) {
    this.path = given === standardInput ? given : resolve(given);
  }

  showPath(path: string): string {
    if (path === this.path) return this.given;
    return isAbsolute(this.given) ? path : relative('.', path);
  }

  describe({ path, range, code, message }: Diagnostic): string {
    const { line, character } = range.start;
    return `${this.showPath(path)}:${line + 1}:${character + 1}: ${severities[code]} ${code}: ${message}`;
  }
}
