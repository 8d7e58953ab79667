const [HOUR, DAY] = [3_600_000, 86_400_000];

/** Up to each age, one automatic version is kept for each stretch of this length. docs/review.md repeats the rule. */
const RULE: [age: number, stretch: number][] = [
  [DAY, 0],
  [7 * DAY, HOUR],
  [90 * DAY, DAY],
  [Infinity, 7 * DAY],
];

/** Whether a version can go, because the next one falls in the same stretch. */
export function isSuperseded(at: number, next: number, now: number): boolean {
  const [, stretch = 0] = RULE.find(([age]) => now - at < age) ?? [];
  return stretch > 0 && Math.floor(at / stretch) === Math.floor(next / stretch);
}
