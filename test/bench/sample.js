/** Takes `count` measurements, after a few that are thrown away. Gives them in ascending order. */
export async function sample(count, measure, warmUps = 2) {
  const values = [];
  for (let run = 0; run < warmUps + count; run++) values.push(await measure());
  return values.slice(warmUps).sort((left, right) => left - right);
}

export const median = (sorted) =>
  (sorted[Math.floor(sorted.length / 2)] + sorted[Math.ceil(sorted.length / 2) - 1]) / 2;
