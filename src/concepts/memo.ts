const NAME_LIMIT = 50_000;

/** Keeps what a pure function of a name has answered: a project uses the same few names over and over. */
export function oncePerName<Answer>(read: (name: string) => Answer): (name: string) => Answer {
  const answers = new Map<string, Answer>();
  return (name) => {
    const known = answers.get(name);
    if (known !== undefined || answers.has(name)) return known as Answer;
    const answer = read(name);
    if (answers.size >= NAME_LIMIT) answers.clear();
    answers.set(name, answer);
    return answer;
  };
}

/** Keeps an answer for as long as its subject lives. Further arguments must not alter the answer. */
export function oncePer<Subject extends object, Rest extends readonly unknown[], Answer>(
  compute: (subject: Subject, ...rest: Rest) => Answer,
): (subject: Subject, ...rest: Rest) => Answer {
  const answers = new WeakMap<Subject, Answer>();
  return (subject, ...rest) => {
    const known = answers.get(subject);
    if (known !== undefined || answers.has(subject)) return known as Answer;
    const answer = compute(subject, ...rest);
    answers.set(subject, answer);
    return answer;
  };
}

/** Keeps an answer about a key for as long as its owner lives: a checker, a project or a file. */
export function oncePerPair<Owner extends object, Key, Answer>(
  compute: (owner: Owner, key: Key) => Answer,
): (owner: Owner, key: Key) => Answer {
  const answersOf: (owner: Owner) => Map<Key, Answer> = oncePer(() => new Map<Key, Answer>());
  return (owner, key) => {
    const answers = answersOf(owner);
    if (!answers.has(key)) answers.set(key, compute(owner, key));
    return answers.get(key) as Answer;
  };
}
