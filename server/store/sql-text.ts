// Builds long SQL in one buffer. A payroll writes millions of values, and joining them as strings took a third of its time.

const [QUOTE, BACKSLASH, MINUS, POINT, ZERO] = [39, 92, 45, 46, 48];
const LONGEST_NUMBER = 32;

export class SqlText {
  length = 0;
  #units = new Uint16Array(512);

  /** SQL itself. Never a user's text. */
  raw(sql: string): void {
    const units = this.#room(sql.length);
    for (let at = 0; at < sql.length; at += 1) units[this.length + at] = sql.charCodeAt(at);
    this.length += sql.length;
  }

  /** A quoted literal. Every connection is utf8mb4 with backslash escapes, where only these two characters are special. */
  text(value: string): void {
    const units = this.#room(2 * value.length + 2);
    let end = this.length;
    units[end++] = QUOTE;
    for (let at = 0; at < value.length; at += 1) {
      const unit = value.charCodeAt(at);
      if (unit === QUOTE || unit === BACKSLASH) units[end++] = unit;
      units[end++] = unit;
    }
    units[end++] = QUOTE;
    this.length = end;
  }

  /** An integer count of a smallest unit, written with that many decimals. */
  scaled(value: number, decimals: number): void {
    if (!Number.isSafeInteger(value)) throw new RangeError('Only a whole number of units can be stored');
    const units = this.#room(LONGEST_NUMBER);
    if (value < 0) units[this.length++] = MINUS;
    let [rest, digits] = [Math.abs(value), 1];
    for (let power = 10; power <= rest || digits <= decimals; power *= 10) digits += 1;
    this.length += digits + (decimals > 0 ? 1 : 0);
    for (let end = this.length, written = 1; written <= digits; written += 1) {
      const digit = rest % 10;
      units[--end] = ZERO + digit;
      rest = (rest - digit) / 10;
      if (written === decimals) units[--end] = POINT;
    }
  }

  /** Returns what was written, and starts again. */
  take(): string {
    const sql = Buffer.from(this.#units.buffer, 0, 2 * this.length).toString('utf16le');
    this.length = 0;
    return sql;
  }

  #room(wanted: number): Uint16Array {
    if (this.length + wanted > this.#units.length) {
      const larger = new Uint16Array(2 * (this.length + wanted));
      larger.set(this.#units.subarray(0, this.length));
      this.#units = larger;
    }
    return this.#units;
  }
}
