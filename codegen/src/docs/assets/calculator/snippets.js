// The bus traffic, the Rust and the C that write an item's bytes, or that read them and take them apart.

/** Past this many fields, a write is given as bytes and a read shows only the first. */
const MOST_FIELDS = 48;

function busSnippet(item) {
    const { addressBytes, wordBytes, buses = [{}], isFramed } = item.chip;
    if (isFramed) return `The rows are ${formatBytes(item.bytes, wordBytes)}; \`regloom encode\` shows them in their frames.`;
    const lines = buses.flatMap(({ name, clears = 0, writeSets = 0, readSets = 0, longSets = 0 }) =>
        item.transfers().map(({ address, bytes }) => {
            const directed = item.writes ? (address & ~clears) | writeSets : address | readSets;
            const sent = directed | (bytes.length > wordBytes ? longSets : 0);
            const label = buses.length > 1 ? `${name}: ` : '';
            return `${label}${hexDigits(sent, 2 * addressBytes)} ${formatBytes(bytes, wordBytes)}`.trim();
        }),
    );
    return lines.join('\n');
}

/** `0x98, 0x81`, in indented lines if there are many. */
function byteList(bytes) {
    const lines = [];
    for (let at = 0; at < bytes.length; at += 12) {
        lines.push(
            bytes
                .slice(at, at + 12)
                .map(byte => `0x${hexDigits(byte, 2)}`)
                .join(', '),
        );
    }
    return lines.length > 1 ? `\n    ${lines.join(',\n    ')},\n` : lines.join('');
}

/** A field of more than 64 bits, as its bytes in the order of the wire. */
const isLong = field => field.rust.takes === 'bytes';
const longList = (field, code) => byteList(field.slices.map(slice => Number((code >> BigInt(slice[3])) & 0xffn)));

const literal = (field, code) => (field.width < 8 || field.signed ? `${code}` : `0x${hexDigits(code, 2)}`);

/** The most telling way to give a code: by name, by physical value or as a number. Nothing gives a reserved one. */
function setting({ field, element, code }) {
    const [variant, value] = [field.variantOf(code), field.valueOfCode(code)];
    if (!field.allows(code)) return undefined;
    if (variant?.codes[0] === code) return { field, element, variant };
    if (value !== undefined && field.nearestCode(value) === code) return { field, element, value };
    return field.rust.number && { field, element, code };
}

/** The settings that turn the zeroed bytes into the item's, unless no settings can. */
function settings(item) {
    const codes = item.codes();
    const bytes = [...item.zeroed];
    codes.forEach(({ field, element, code }) => field.set(bytes, element, code));
    const isSame = bytes.every((byte, at) => ((byte ^ item.bytes[at]) & ~(item.neighbours[at] ?? 0)) === 0);
    const all = codes.length <= MOST_FIELDS && isSame ? codes.map(setting) : [undefined];
    return all.every(Boolean) ? all : undefined;
}

/** The lines of a Rust snippet, under the `use` that they need. */
class RustSnippet {
    constructor(item) {
        Object.assign(this, { item, types: new Set([item.rust]), runtime: new Set() });
    }

    write() {
        const { item } = this;
        const value = this.value();
        const [index, suffix] = item.array ? [`${item.index}, `, '_at'] : ['', ''];
        if (item.burns) {
            this.runtime.add('NvmToken');
            return this.finish(value, `device.burn${suffix}(${index}value, NvmToken::burn_permanently())?;`);
        }
        if (item.stream && !item.array && !item.bytes.length)
            return this.finish(value, 'device.write_stream(value, data)?;');
        return this.finish(value, `device.write${suffix}(${index}value)?;`);
    }

    read() {
        const { item } = this;
        if (item.stream && !item.array && !item.bytes.length)
            return this.finish(`device.read_stream::<${item.rust}>(data)?;`);
        const read = `let value: ${item.rust} = device.${item.array ? `read_at(${item.index})` : 'read()'}?;`;
        if (!item.bytes.length) return this.finish(read.replace('value', '_'));
        if (!item.fields.length) return this.finish(read, `assert_eq!(value.0, [${byteList(item.bytes)}]);`);
        return this.finish(
            read,
            ...item
                .codes()
                .slice(0, MOST_FIELDS)
                .flatMap(each => this.assertions(each)),
        );
    }

    value() {
        const { rust, bytes, isValue } = this.item;
        const calls = settings(this.item)?.map(each => this.call(each));
        if (!bytes.length) return `let value = ${rust};`;
        if (!calls) return `let value = ${rust}([${byteList(bytes)}]);`;
        if (isValue) return `let value = ${rust}::${calls[0]};`;
        return `let value = ${[`${rust}::ZEROED`, ...calls].join(calls.length > 1 ? '\n    .' : '.')};`;
    }

    call({ field, element, variant, value, code }) {
        const { takes, checksEnum } = field.rust;
        const call = (view, argument, canFail) => {
            const index = field.array ? `${element}, ` : '';
            return `${field.rust[view][1]}(${index}${argument})${canFail || field.array ? '?' : ''}`;
        };
        if (variant) return call('enum', this.variant(variant), checksEnum);
        if (value !== undefined) return call('unit', value, true);
        if (isLong(field)) return call('number', `[${longList(field, code)}]`, false);
        if (takes === 'bool') return call('number', code === 1n, false);
        if (takes !== 'code') return call('number', literal(field, code), takes === 'checked');
        this.runtime.add('code');
        return call('number', `code!(${literal(field, code)})`, false);
    }

    assertions({ field, element, code }) {
        const get = view => `value.${field.rust[view][0]}(${field.array ? `${element})?` : ')'}`;
        const result = (view, value) => {
            return value === undefined ? `assert!(${get(view)}.is_err());` : `assert_eq!(${get(view)}, Ok(${value}));`;
        };
        const variant = field.variantOf(code);
        const lines = [];
        if (field.rust.enum) lines.push(result('enum', variant && this.variant(variant)));
        else if (isLong(field)) lines.push(`assert_eq!(${get('number')}, [${longList(field, code)}]);`);
        else if (field.rust.takes === 'bool') lines.push(`assert!(${code ? '' : '!'}${get('number')});`);
        else lines.push(`assert_eq!(${get('number')}, ${literal(field, code)});`);
        if (field.unit) lines.push(result('unit', field.valueOfCode(code)));
        return lines;
    }

    variant({ rust }) {
        this.types.add(rust.split('::')[0]);
        return rust;
    }

    finish(...lines) {
        const group = names => (names.length > 1 ? `{${names.sort().join(', ')}}` : names[0]);
        const imports = [...this.types, ...(this.runtime.size ? [`runtime::${group([...this.runtime])}`] : [])];
        return [`use ${this.item.chip.crate}::${group(imports)};`, '', ...lines].join('\n');
    }
}

/** C has no literal for the lowest 64-bit number. */
const cLiteral = text => (`${text}` === `${-(1n << 63n)}` ? 'INT64_MIN' : `${text}`);

/** The call that moves an item's bytes, or a stream's. */
function cTransfer(item, verb, token = []) {
    const data = item.bytes.length ? ['&reg'] : item.stream ? ['data', 'size'] : [];
    const index = item.array ? [item.index] : [];
    return `REGLOOM_TRY(${item.c}_${verb}(${['device', ...index, ...data, ...token].join(', ')}));`;
}

function cWrite(item) {
    const packs = settings(item)?.map(({ field, element, variant, value, code }) => {
        const name = item.c + (value === undefined ? field.c.pack : field.c.packUnit);
        if (isLong(field)) return `REGLOOM_TRY(${name}(&reg, (const uint8_t[]){${longList(field, code)}}));`;
        const argument = variant?.c ?? cLiteral(value ?? literal(field, code));
        return `REGLOOM_TRY(${name}(&reg, ${field.array ? `${element}, ` : ''}${argument}));`;
    });
    const initializer = packs ? `${item.c.toUpperCase()}_ZEROED` : `{{${byteList(item.bytes)}}}`;
    const lines = item.bytes.length ? [`${item.c}_t reg = ${initializer};`, ...(packs ?? [])] : [];
    if (item.neighbours.length && !item.reads) {
        return [...lines, '/* Other fields share its commands, which cannot be read: write those commands. */'].join(
            '\n',
        );
    }
    return [
        ...lines,
        item.burns ? cTransfer(item, 'burn', ['regloom_burn_permanently()']) : cTransfer(item, 'write'),
    ].join('\n');
}

function cRead(item) {
    const checks = item
        .codes()
        .slice(0, MOST_FIELDS)
        .flatMap(({ field, element, code }) => {
            const variant = field.variantOf(code);
            const expected = variant?.codes[0] === code ? variant.c : cLiteral(literal(field, code));
            const unpack = item.c + field.c.unpack;
            const variable = `code${item.fields.indexOf(field)}`;
            if (isLong(field)) {
                return [
                    `uint8_t ${variable}[${field.slices.length}];`,
                    `${unpack}(&reg, ${variable});`,
                    `assert(memcmp(${variable}, (const uint8_t[]){${longList(field, code)}}, sizeof ${variable}) == 0);`,
                ];
            }
            if (!field.array) return [`assert(${unpack}(&reg) == ${expected});`];
            const type = `${field.signed ? 'int' : 'uint'}${[8, 16, 32, 64].find(bits => bits >= field.width)}_t`;
            const declaration = element === 0 ? [`${type} ${variable};`] : [];
            return [
                ...declaration,
                `REGLOOM_TRY(${unpack}(&reg, ${element}, &${variable}));`,
                `assert(${variable} == ${expected});`,
            ];
        });
    return [...(item.bytes.length ? [`${item.c}_t reg;`] : []), cTransfer(item, 'read'), ...checks].join('\n');
}
