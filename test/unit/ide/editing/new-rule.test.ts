import { expect, it } from 'vitest';
import { SourceDocument } from '../../../../server/src/ide/document';
import { newRuleFromTree, selectedSubtree } from '../../../../server/src/ide/editing/new-rule';

const grammar = new SourceDocument('g.xrs', 'VP(a\n  b) -> a\nNP(b) -> b\n\ntest b');

/** One `$0` is a cursor, and two are a selection. */
function ruleFrom(fixture, shape = 'tree') {
  const [before, selected, after] = fixture.split('$0');
  const subtree =
    after === undefined ? selectedSubtree(before + selected, before.length) : selectedSubtree(selected);
  return newRuleFromTree(grammar, subtree, shape);
}
const textsOf = ({ skeletons }) => skeletons.map(({ text }) => text);

it('offers fragments of the selected subtree, below the rules with its root', () => {
  const rule = ruleFrom('(S $0(VP (VBD was) (VP-C (VBN killed)))$0)');
  expect(textsOf(rule)).toEqual([
    'VP(VBD(was) x1:VP-C) -> was x1',
    'VP(x1:VBD x2:VP-C) -> x1 x2',
    'VP(VBD(was) VP-C(x1:VBN)) -> was x1',
    'VP(VBD(was) VP-C(VBN(killed))) -> was killed',
  ]);
  expect(rule.position).toEqual({ line: 2, character: 0 });
});

it('takes the subtree around a bare cursor', () => {
  expect(textsOf(ruleFrom('test (NP (DT the) (NN do$0g))'))).toEqual(['NN(dog) -> dog']);
  expect(textsOf(ruleFrom('test (NP (DT the) $0 (NN dog))'))[0]).toBe('NP(DT(the) NN(dog)) -> the dog');
});

it('writes a string rule for a grammar of string rules', () => {
  expect(textsOf(ruleFrom('$0(PP (IN by) (NP (NN us)))$0', 'string'))[0]).toBe('PP ::= by x1:NP -> by x1');
});

it('keeps words as text in the snippet', () => {
  expect(ruleFrom('$0(PRP$ ${x})$0').skeletons[0].snippet).toBe('PRP\\$("\\${x\\}") -> ${1:"\\${x\\}"}$0\n');
});

it.each([
  ['$0the dog$0', 'Select a Penn subtree'],
  ['(A a) b$0', 'Select a Penn subtree'],
  ['$0(NP (DT the)$0', 'not closed'],
  ['$0(DT the) (NN dog)$0', 'more than one subtree'],
])('refuses %j', (fixture, message) => expect(() => ruleFrom(fixture)).toThrow(message));
