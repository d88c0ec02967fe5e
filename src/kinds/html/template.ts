/** What markup can hold. Text is escaped; `false` and absent values vanish. */
export type SubjectContent =
  | Subject
  | string
  | number
  | false
  | null
  | undefined
  | readonly SubjectContent[];

/**
 * Markup that is safe as an element's content or a quoted attribute's value.
 * It is an object because a string could not show that it is already escaped.
 */
export class Subject {
  private readonly value: string;

  private constructor(value: string) {
    this.value = value;
    Object.freeze(this);
  }

  /** Escapes text, and leaves what is already safe as it is. */
  static readonly escape = (content: SubjectContent): Subject => {
    if (Subject.is(content)) return content;
    if (isList(content)) return Subject.join(content, '');
    const text = content === false ? '' : String(content ?? '');
    return new Subject(text.replace(/[&<>"']/g, entityOf));
  };

  /** A template tag: its own text is trusted, and its values are escaped. */
  static readonly html = (
    template: TemplateStringsArray,
    ...values: readonly SubjectContent[]
  ): Subject => {
    if (!Array.isArray(template.raw)) {
      throw new TypeError('Subject.html must be used as a template tag');
    }
    const texts = textsOf(template);
    const isQuoted = endInQuotes(texts);
    const pieces = texts.map((text, index) => {
      const { value } = Subject.escape(values[index]);
      // The quotes in nested markup would end the attribute.
      const held = isQuoted[index] ? value.replace(/["']/g, entityOf) : value;
      return text + held;
    });
    return new Subject(pieces.join(''));
  };

  static readonly join = (
    items: readonly SubjectContent[],
    separator: SubjectContent,
  ): Subject => {
    const pieces = items.map((item) => Subject.escape(item).value);
    return new Subject(pieces.join(Subject.escape(separator).value));
  };

  static readonly is = (value: unknown): value is Subject => {
    return value instanceof Subject;
  };

  static readonly equals = (left: Optional, right: Optional): boolean => {
    return left?.value === right?.value;
  };

  /** Absent values come last, which is where `sort` puts `undefined`. */
  static readonly compare = (left: Optional, right: Optional): number => {
    if (!left || !right) return Number(!left) - Number(!right);
    return left.value < right.value ? -1 : left.value > right.value ? 1 : 0;
  };

  equals(other: Optional): boolean {
    return Subject.equals(this, other);
  }

  toString(): string {
    return this.value;
  }

  toJSON(): string {
    return this.value;
  }
}

type Optional = Subject | null | undefined;

function isList(content: SubjectContent): content is readonly SubjectContent[] {
  return Array.isArray(content);
}

/** Text with an invalid escape, as in `C:\users`, exists only in raw form. */
function textsOf(template: TemplateStringsArray): string[] {
  return template.raw.map((raw, index) => template[index] ?? raw);
}

/** For each piece of a template, whether it ends in an attribute's quotes. */
function endInQuotes(texts: readonly string[]): boolean[] {
  // A template may be no more than some attributes for another's tag.
  let isInTag = true;
  let quote = '';
  return texts.map((text) => {
    for (const token of text.match(/<(?:[a-z]|$)|=\s*["']|["'>]/gi) ?? []) {
      if (quote !== '') quote = token.endsWith(quote) ? '' : quote;
      else if (token.startsWith('=')) quote = isInTag ? token.slice(-1) : '';
      else if (token.startsWith('<')) isInTag = true;
      else if (token === '>') isInTag = false;
    }
    return quote !== '';
  });
}

function entityOf(character: string): string {
  if (character === '&') return '&amp;';
  if (character === '<') return '&lt;';
  if (character === '>') return '&gt;';
  return character === '"' ? '&quot;' : '&#39;';
}
