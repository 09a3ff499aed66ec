import { severities, type Diagnostic } from '../base/diagnostic';
import type { Location } from '../base/range';
import type { PathArgument } from './path-argument';

export function diagnosticJson(argument: PathArgument, diagnostic: Diagnostic) {
  const placeOf = ({ path, range: { start } }: Location) => ({
    file: argument.showPath(path),
    line: start.line + 1,
    column: start.character + 1,
  });
  const { code, message, range, related } = diagnostic;
  return {
    ...placeOf(diagnostic),
    severity: severities[code],
    code,
    message,
    endLine: range.end.line + 1,
    endColumn: range.end.character + 1,
    ...(related && { related: related.map((other) => ({ ...placeOf(other), message: other.message })) }),
  };
}
