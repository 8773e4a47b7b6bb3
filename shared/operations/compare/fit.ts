export interface Fit {
  /** From the constant up. */
  coefficients: number[]
  /** The share of the variance that the fit explains. */
  rSquared: number
}

export function valueAt(coefficients: readonly number[], x: number): number {
  return coefficients.reduceRight((sum, coefficient) => sum * x + coefficient, 0)
}

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length
}

/** Least squares by the normal equations. They are positive definite given more distinct x than `degree`, so need no pivots. */
export function fitPolynomial(xs: readonly number[], ys: readonly number[], degree: number): Fit {
  const powers = Array.from({ length: degree + 1 }, (_, power) => power)
  const rows = powers.map((i) => [
    ...powers.map((j) => mean(xs.map((x) => x ** (i + j)))),
    mean(xs.map((x, k) => x ** i * ys[k])),
  ])
  for (const i of powers) {
    const pivot = rows[i].map((value) => value / rows[i][i])
    for (const j of powers) rows[j] = j === i ? pivot : rows[j].map((value, k) => value - rows[j][i] * pivot[k])
  }
  const coefficients = rows.map((row) => row[degree + 1])
  const middle = mean(ys)
  const unexplained = mean(ys.map((y, k) => (y - valueAt(coefficients, xs[k])) ** 2))
  return { coefficients, rSquared: 1 - unexplained / mean(ys.map((y) => (y - middle) ** 2)) }
}
