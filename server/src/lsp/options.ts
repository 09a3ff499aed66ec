import type { InitializationOptions } from './protocol';

const expected = {
  boolean: 'true or false',
  string: 'a string',
  object: 'an object',
};

const types: Record<keyof InitializationOptions, keyof typeof expected> = {
  commandLinks: 'boolean',
  formats: 'object',
  encoding: 'string',
  cache: 'boolean',
  inlayProbabilities: 'boolean',
  inlayTranslations: 'boolean',
};

/** Lua and Emacs Lisp cannot tell an empty object from an empty list, and send null for what is not set. */
function isUnset(value: unknown): boolean {
  return value === undefined || value === null || (Array.isArray(value) && value.length === 0);
}

function hasType(value: unknown, type: string): boolean {
  return typeof value === type && !Array.isArray(value);
}

/** The options that an editor sent. One of the wrong type is left out, and named in `warnings`. */
export function readOptions(sent: unknown): { options: InitializationOptions; warnings: string[] } {
  const options: Record<string, unknown> = {};
  const warnings: string[] = [];
  if (isUnset(sent)) return { options, warnings };
  if (!hasType(sent, 'object')) return { options, warnings: ['The options of xrs must be an object.'] };
  for (const [name, type] of Object.entries(types)) {
    const value = (sent as Record<string, unknown>)[name];
    if (isUnset(value)) continue;
    if (hasType(value, type)) options[name] = value;
    else warnings.push(`xrs.${name} must be ${expected[type]}, and is ignored.`);
  }
  return { options, warnings };
}
