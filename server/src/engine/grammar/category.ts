// A category is what a rule yields and a variable asks for: a label or, in bilingual tree tables, a
// source label with a target label. No label holds a line break, so one can join the two.

export function labelPair(source: string, target: string): string {
  return `${source}\n${target}`;
}

export function sourceLabel(category: string): string {
  const joint = category.indexOf('\n');
  return joint < 0 ? category : category.slice(0, joint);
}

export function targetLabel(category: string): string | undefined {
  const joint = category.indexOf('\n');
  return joint < 0 ? undefined : category.slice(joint + 1);
}

/** Whether a rule with this root can fill this variable. A side with no target label accepts any. */
export function fits(root: string, variable: string): boolean {
  return root === variable || root === sourceLabel(variable) || sourceLabel(root) === variable;
}

export function showCategory(category: string): string {
  return category.replace('\n', '/');
}
