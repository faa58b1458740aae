// Bytes, codes and physical values. Every code and value is a BigInt, so that 64 bits stay exact.

/** A mistake in what the user typed. */
class InputError extends Error {}

const PREFIXES = { p: -12, n: -9, u: -6, m: -3, '': 0, k: 3, M: 6, G: 9 };

const hexDigits = (number, digits) => number.toString(16).toUpperCase().padStart(digits, '0');
const bytesOfHex = (hex = '') => (hex.match(/../g) ?? []).map(pair => parseInt(pair, 16));
const absolute = number => (number < 0n ? -number : number);
const counted = (number, noun) => `${number} ${noun}${number === 1 ? '' : 's'}`;

/** `98 81 01`, in words of `wordBytes` bytes. */
function formatBytes(bytes, wordBytes) {
    return bytes.map((byte, at) => (at > 0 && at % wordBytes === 0 ? ' ' : '') + hexDigits(byte, 2)).join('');
}

/** Reads hexadecimal as people paste it: `98 81`, `0x98, 0x81`, `{98h, 81h}` or `9881`. */
function parseBytes(text) {
    return text
        .split(/[\s,;:{}[\]()<>]+/)
        .filter(Boolean)
        .flatMap(word => {
            const digits = /^(?:0x)?([0-9a-f]+)h?$/i.exec(word)?.[1];
            if (!digits) throw new InputError(`“${word}” is not hexadecimal.`);
            return bytesOfHex(digits.length % 2 ? `0${digits}` : digits);
        });
}

/** Reads a number as a spec writes it: `17`, `11h`, `0x11`, `0b10001` or `-3`. */
function parseNumber(text) {
    const match = /^([-−+]?)(?:([0-9a-f]+)h|(0x[0-9a-f]+|0b[01]+|[0-9]+))$/i.exec(text.trim());
    if (!match) throw new InputError(`“${text.trim()}” is not a number. Write 17, 11h, 0x11 or 0b10001.`);
    const [, sign, hex, other] = match;
    const magnitude = BigInt(hex ? `0x${hex}` : other);
    return sign && sign !== '+' ? -magnitude : magnitude;
}

/** The physical values of a field's legal codes, as multiples of a power of ten, over a denominator. */
class Unit {
    constructor({ symbol, exponent, takesPrefix, denominator = 1, segments = [] }) {
        Object.assign(this, { symbol, exponent, takesPrefix, denominator: BigInt(denominator) });
        this.segments = segments.map(segment => segment.map(BigInt));
    }

    /** Rounded, with a half going up. */
    valueOfCode(code) {
        const numerator = this.numeratorOfCode(code);
        if (numerator === undefined) return undefined;
        const raised = numerator + this.denominator / 2n;
        return raised / this.denominator - (raised % this.denominator < 0n ? 1n : 0n);
    }

    numeratorOfCode(code) {
        const segment = this.segments.find(([first, last]) => first <= code && code <= last);
        return segment && segment[2] + segment[3] * (code - segment[0]);
    }

    /** `-1.488 V`, with the prefix that the pages use. */
    format(value) {
        const digits = absolute(value).toString();
        const fits = ([, power]) => this.takesPrefix && value !== 0n && power < this.exponent + digits.length;
        const [prefix, power] = Object.entries(PREFIXES).findLast(fits) ?? ['', 0];
        const decimals = power - this.exponent;
        const padded = digits.padStart(decimals + 1, '0');
        const point = padded.length - decimals;
        const fraction = padded.slice(point).replace(/0+$/, '');
        return `${value < 0n ? '-' : ''}${padded.slice(0, point)}${fraction && '.'}${fraction} ${prefix}${this.symbol}`;
    }

    /** Reads `-1488 mV`, or `-1.488` in the unit without a prefix. The value is `numerator / denominator`. */
    parse(text) {
        const match = /^([-−+]?)(?=\.?\d)(\d*)(?:\.(\d*))?\s*(.*)$/s.exec(text.trim());
        const [, sign, whole, fraction = '', suffix] = match ?? [];
        const named = ([prefix]) =>
            (this.takesPrefix || !prefix) && suffix?.replace(/^[µμ]/, 'u') === prefix + this.symbol;
        const power = suffix === '' || suffix === this.symbol ? 0 : Object.entries(PREFIXES).find(named)?.[1];
        if (power === undefined) throw new InputError(`Write a value such as ${this.format(this.valueOfCode(this.segments[0]?.[0]) ?? 0n)}.`);
        const shift = power - fraction.length - this.exponent;
        const digits = BigInt(whole + fraction) * (sign && sign !== '+' ? -1n : 1n);
        return [digits * 10n ** BigInt(Math.max(shift, 0)), 10n ** BigInt(Math.max(-shift, 0))];
    }
}

/** A field of a command, or a value that spans commands. */
class Field {
    constructor(data, enums) {
        Object.assign(this, data);
        const size = 1n << BigInt(data.width);
        this.capacity = data.signed ? [-size / 2n, size / 2n - 1n] : [0n, size - 1n];
        this.legal = data.legal?.map(run => run.map(BigInt)) ?? [this.capacity];
        this.variants = enums[data.enum]?.map(variant => ({ ...variant, codes: variant.codes.map(BigInt) }));
        this.unit = data.unit && new Unit(data.unit);
        this.count = data.array?.count ?? 1;
    }

    get(bytes, element = 0) {
        let bits = 0n;
        for (const [byte, shift, width, lowestBit] of this.slicesOf(element)) {
            bits |= BigInt((bytes[byte] >> shift) & ((1 << width) - 1)) << BigInt(lowestBit);
        }
        return this.signed ? BigInt.asIntN(this.width, bits) : bits;
    }

    set(bytes, element, code) {
        for (const [byte, shift, width, lowestBit] of this.slicesOf(element)) {
            const bits = Number(BigInt.asUintN(width, code >> BigInt(lowestBit)));
            bytes[byte] = (bytes[byte] & ~(((1 << width) - 1) << shift)) | (bits << shift);
        }
    }

    slicesOf(element) {
        const offset = element * (this.array?.stride ?? 0);
        return this.slices.map(([byte, ...rest]) => [byte + offset, ...rest]);
    }

    allows(code) {
        return this.legal.some(([first, last]) => first <= code && code <= last);
    }

    variantOf(code) {
        return this.variants?.find(variant => variant.codes.includes(code));
    }

    /** The physical value of a legal code, if it has one. */
    valueOfCode(code) {
        return this.unit?.valueOfCode(code);
    }

    /** The lowest legal code whose value is nearest to `numerator / denominator`. */
    nearestCode(wanted, denominator = 1n) {
        const numerator = wanted * this.unit.denominator;
        const distance = code => absolute(this.unit.numeratorOfCode(code) * denominator - numerator);
        const candidates = this.unit.segments.flatMap(([first, last, start, step]) => {
            const below = step ? first + (numerator - start * denominator) / (step * denominator) : first;
            return [first, below, below + 1n, last].filter(code => first <= code && code <= last);
        });
        return candidates.reduce((best, code) => (distance(code) < distance(best) ? code : best), candidates[0]);
    }

    formatCode(code) {
        return this.width <= 3 || code < 0n
            ? `${code}`
            : `${hexDigits(code, Math.max(2, Math.ceil(this.width / 4)))}h`;
    }

    parseCode(text) {
        const code = parseNumber(text);
        const [lowest, highest] = this.capacity;
        if (lowest <= code && code <= highest) return code;
        throw new InputError(`${this.name} holds ${this.formatCode(lowest)} to ${this.formatCode(highest)}.`);
    }

    /** The code that has this physical value, exactly or as the Rust and the C round it. */
    parseValue(text) {
        const [numerator, denominator] = this.unit.parse(text);
        const code = this.nearestCode(numerator, denominator);
        if (code === undefined) throw new InputError(`No legal code of ${this.name} has a value.`);
        const value = this.unit.valueOfCode(code);
        const isExact = this.unit.numeratorOfCode(code) * denominator === numerator * this.unit.denominator;
        if (isExact || value * denominator === numerator) return code;
        const nearest = `${this.unit.format(value)}, which is ${this.formatCode(code)}`;
        throw new InputError(`No code of ${this.name} gives ${text.trim()}. The nearest is ${nearest}.`);
    }
}
