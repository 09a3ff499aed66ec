import { fileName, listOf, plural, shorten } from '../../base/wording';
import type { Morphology } from '../../engine/grammar/morphology/morphology';
import type { Param } from '../../engine/grammar/morphology/params';
import type { Project } from '../../frontend/project/project';
import { keywordOf, type Mention } from '../../frontend/xrs/mentions';
import { commentAbove } from '../../frontend/xrs/statements';
import type { SourceDocument } from '../document';
import { code, lineByLine, link, paragraphs, plain, type LinkTo } from '../markdown';
import { paradigmTable } from './inflection';

const mostValues = 20;

const title = (name: string, kind: string) => `**${plain(shorten(name))}** · ${kind}`;
const shown = (text: string) => code(shorten(text));

function valueList({ values }: Param, conjunction: string): string {
  const rest = values.length > mostValues ? [plural(values.length - mostValues, 'other')] : [];
  return listOf([...values.slice(0, mostValues).map(shown), ...rest], conjunction);
}

/** Says in plain words what a param, a value, a `$variable` or a paradigm is, and does where it stands. */
export class NameHovers {
  constructor(
    private readonly project: Project,
    private readonly morphology: Morphology,
    private readonly document: Pick<SourceDocument, 'path' | 'lines'>,
    /** Those of the whole statement. */
    private readonly mentions: readonly Mention[],
    private readonly linkTo: LinkTo,
  ) {}

  /** Undefined for any other mention, and for a name that is not declared. */
  of(mention: Mention): string | undefined {
    switch (mention.role) {
      case 'param':
        return this.param(mention);
      case 'paramValue':
        return this.value(mention);
      case 'paramVariable':
        return this.variable(mention);
      case 'paradigm':
        return this.paradigm(mention);
      default:
        return undefined;
    }
  }

  /** The comment above the declaration, if it is in this file, and a link to it. */
  private declaration(kind: 'params' | 'paradigms', name: string, from: Mention): string | undefined {
    for (const file of this.project.files) {
      const line = file[kind].find((one) => one.name.text === name)?.name.range.start.line;
      if (line === undefined) continue;
      const isHere = file.path === this.document.path;
      const place = isHere ? `line ${line + 1}` : `${fileName(file.path)}:${line + 1}`;
      return paragraphs(
        isHere && lineByLine(commentAbove(this.document.lines, line).map(plain)),
        !from.defines && `Declared in ${link(place, this.linkTo(file.path, line))}`,
      );
    }
    return undefined;
  }

  private param(mention: Mention): string | undefined {
    const param = this.morphology.params.named(mention.text);
    return (
      param &&
      paragraphs(
        title(param.name, 'param'),
        `Each phrase of a derivation is ${valueList(param, 'or')}. Phrases and words agree in it where their braces share ${shown(`$${param.name}`)}.`,
        this.declaration('params', param.name, mention),
      )
    );
  }

  private value(mention: Mention): string | undefined {
    const { text, param: named, host } = mention;
    const item = this.morphology.params.readItem(named === undefined ? text : `${named}:${text}`);
    if (item.kind !== 'value') return undefined;
    const { param } = item;
    return paragraphs(
      title(text, `value of the param ${shown(param.name)}, which is ${valueList(param, 'or')}`),
      host && this.effectOf(shown(text), host),
      this.declaration('params', param.name, mention),
    );
  }

  private effectOf(value: string, host: Mention): string {
    const keyword = keywordOf(this.mentions);
    const name = this.nameOf(host);
    if (keyword === 'paradigm') return `A word with this ending is ${value}.`;
    if (keyword === 'start') return `A sentence must be ${value} to get a complete translation.`;
    if (keyword === 'import') return `The words of this list are ${value}.`;
    if (host.role === 'word') return `Only the ${value} forms of ${name} are used, whatever the root is.`;
    return host.defines
      ? `The ${name} that this rule makes is ${value}.`
      : `Only a phrase that can be ${value} fills ${name}.`;
  }

  /** A variable's label is named together with its variable. */
  private nameOf(host: Mention): string {
    const before = this.mentions[this.mentions.indexOf(host) - 1] as Mention | undefined;
    const isOfVariable = host.role === 'label' && before?.role === 'variable';
    const paradigm = this.mentions.find((other) => other.host === host && other.role === 'paradigm');
    return shown(isOfVariable ? `${before.text}:${host.text}` : host.text || `""{${paradigm?.text ?? ''}}`);
  }

  private variable(mention: Mention): string | undefined {
    const param = this.morphology.params.ofVariable(mention.text.slice(1));
    if (!param) return undefined;
    const hosts = this.mentions.flatMap(
      ({ role, text, host }) => (role === mention.role && text === mention.text && host) || [],
    );
    const names = listOf(hosts.map((host) => this.nameOf(host)));
    return paragraphs(
      title(
        mention.text,
        `one value of the param ${shown(param.name)} throughout this rule: ${valueList(param, 'or')}`,
      ),
      hosts.length > 1
        ? `It makes ${names} agree in ${shown(param.name)}.`
        : `It stands only on ${names}, so it makes nothing agree.`,
      this.declaration('params', param.name, mention),
    );
  }

  private paradigm(mention: Mention): string | undefined {
    const { paradigms, params } = this.morphology;
    const paradigm = paradigms.get(mention.text);
    if (!paradigm) return undefined;
    const table = paradigm.table?.data;
    const stem = mention.host?.text ?? (table ? table.lemmas.at(0) : '-');
    const use = `A word with ${shown(`{${paradigm.name}}`)}`;
    return paragraphs(
      title(paradigm.name, 'paradigm'),
      table
        ? `${use} is a lemma, and stands for its forms in ${plain(fileName(table.path))}, which has ${plain(`${plural(table.entryLemmas.length, 'form')} of ${plural(table.lemmas.length, 'lemma')}`)}.`
        : `${use} is a stem, and takes the ending that agrees with its rule.`,
      stem !== undefined && paradigmTable(params, paradigm, stem),
      this.declaration('paradigms', paradigm.name, mention),
    );
  }
}
