// Looks up the verdict on a learner's picks among those that Python has worked out ahead.

const APPLIES = {
  equal: (picks, items) => picks.size === items.length && items.every((id) => picks.has(id)),
  any: (picks, items) => items.some((id) => picks.has(id)),
  none: (picks, items) => !items.some((id) => picks.has(id)),
  all: (picks, items) => items.every((id) => picks.has(id)),
  more_than: (picks, [count]) => picks.size > count,
};

/** Returns what is wrong with a set of picks, or an empty text if they are right. */
export function objectionTo(picks, { rules, model, too_many: tooMany, too_few: tooFew }) {
  if (rules) return rules.find(([when, items]) => APPLIES[when](picks, items))[2];
  const right = model.filter((id) => picks.has(id)).length;
  return `${tooMany[picks.size - right]} ${tooFew[model.length - right]}`.trim();
}
