// The calculator of one item. Text from a spec only ever becomes a text node.

/** A unit with at most this many codes is offered as a list. */
const MOST_CHOICES = 64n;

function element(tag, properties = {}, ...children) {
    const node = Object.assign(document.createElement(tag), properties);
    node.append(...children);
    return node;
}

function textBox(className, label) {
    const box = element('input', { className, type: 'text', spellcheck: false, autocomplete: 'off' });
    box.setAttribute('aria-label', label);
    box.setAttribute('autocapitalize', 'off');
    return box;
}

class Form {
    constructor(item) {
        this.item = item;
        /** Each control, with the function that shows the item's state in it. */
        this.controls = [];
        this.messages = element('ul', { className: 'messages' });
        this.messages.setAttribute('aria-live', 'polite');
        this.reads = !item.writes;
        this.outputs = [
            this.output('Bus', 'bus', () => busSnippet(item)),
            this.output('Rust', 'rust', () =>
                this.reads ? new RustSnippet(item).read() : new RustSnippet(item).write(),
            ),
            this.output('C', 'c', () => (this.reads ? cRead(item) : cWrite(item))),
        ];
        const fields = element('div', { className: 'fields' }, ...item.fields.map(field => this.fieldRow(field)));
        const outputs = this.outputs.map(output => output.node);
        this.node = element('div', { className: 'form' }, this.toolbar(), fields, this.messages, ...outputs);
        this.refresh();
    }

    /** Ties a control to the item. `take` may return a remark, or throw an `InputError`. */
    bind(control, show, take) {
        this.controls.push({ control, show });
        control.addEventListener('input', () => {
            try {
                this.refresh(control, take(control.value));
            } catch (error) {
                if (!(error instanceof InputError)) throw error;
                control.setAttribute('aria-invalid', 'true');
                this.node.classList.add('stale');
                this.say([{ text: error.message, isError: true }]);
            }
        });
        return control;
    }

    /** Shows the item everywhere but in the box that is being typed in. */
    refresh(source, remark) {
        for (const { control, show } of this.controls) {
            control.removeAttribute('aria-invalid');
            if (control !== source || control.type !== 'text') show(control);
        }
        this.node.classList.remove('stale');
        const shared = this.item.neighbours.length && !this.reads;
        const kept = 'Other fields share these commands. The Rust and the C keep their settings.';
        const remarks = [remark, shared && kept];
        this.say([...this.item.findings(), ...remarks.filter(Boolean).map(text => ({ text, isRemark: true }))]);
        this.outputs.forEach(output => output.refresh());
    }

    say(messages) {
        const kind = ({ isError, isRemark }) => (isError ? 'error' : isRemark ? 'remark' : 'doubt');
        this.messages.replaceChildren(...messages.map(each => element('li', { className: kind(each) }, each.text)));
    }

    toolbar() {
        const { item } = this;
        const bar = element('div', { className: 'toolbar' });
        const add = (text, control) =>
            bar.append(element('label', { className: `${control.className}-label` }, text, control));
        if (item.array) {
            add(
                'Index',
                this.bind(
                    textBox('index', 'Index'),
                    box => (box.value = item.index),
                    text => item.setIndex(text),
                ),
            );
        }
        if (item.bytes.length) {
            const show = box => (box.value = formatBytes(item.bytes, item.chip.wordBytes));
            add(
                'Bytes',
                this.bind(textBox('bytes', 'Bytes'), show, text => item.setBytes(text)),
            );
        }
        if (item.reads && item.writes) {
            const list = element('select', { className: 'direction' }, new Option('write'), new Option('read'));
            add(
                'Code to',
                this.bind(
                    list,
                    () => {},
                    direction => void (this.reads = direction === 'read'),
                ),
            );
        }
        return bar;
    }

    fieldRow(field) {
        const { item } = this;
        let at = 0;
        const get = () => field.get(item.bytes, at);
        const set = code => field.set(item.bytes, at, code);
        const name = element('span', { className: 'name' }, field.name);
        if (field.array) {
            const options = Array.from({ length: field.count }, (_, index) => new Option(index));
            const list = element('select', { className: 'element' }, ...options);
            list.setAttribute('aria-label', `Element of ${field.name}`);
            name.append(
                this.bind(
                    list,
                    () => {},
                    index => void (at = Number(index)),
                ),
            );
        }
        const code = textBox('code', `Code of ${field.name}`);
        code.size = Math.min(Math.max(...field.capacity.map(end => field.formatCode(end).length), 4), 33);
        this.bind(
            code,
            () => (code.value = field.formatCode(get())),
            text => set(field.parseCode(text)),
        );
        const meaning = element('span', { className: 'meaning' }, ...this.meaningControls(field, get, set));
        return element('div', { className: 'field' }, name, code, meaning);
    }

    meaningControls(field, get, set) {
        const controls = [];
        if (field.variants) {
            const legal = field.variants.filter(variant => field.allows(variant.codes[0]));
            const choices = legal.map(variant => [variant.name, variant.codes[0]]);
            controls.push(this.list('variant', field, choices, () => field.variantOf(get())?.codes[0], get, set));
        }
        if (field.unit) {
            controls.push(this.quantity(field, get, set));
        }
        if (!controls.length && field.width === 1 && !field.signed) {
            const box = element('input', { className: 'flag', type: 'checkbox' });
            box.setAttribute('aria-label', field.name);
            controls.push(
                this.bind(
                    box,
                    () => (box.checked = get() === 1n),
                    () => set(BigInt(box.checked)),
                ),
            );
        } else if (!controls.length && field.width > 3 && field.width <= 64 && !field.signed) {
            const decimal = element('span', { className: 'decimal' });
            this.controls.push({ control: decimal, show: () => (decimal.textContent = `= ${get()}`) });
            controls.push(decimal);
        }
        return controls;
    }

    quantity(field, get, set) {
        const describe = code => {
            const value = field.valueOfCode(code);
            return value === undefined ? '' : field.unit.format(value);
        };
        const runs = field.unit.segments;
        if (runs.reduce((sum, [first, last]) => sum + last - first + 1n, 0n) <= MOST_CHOICES) {
            const codes = runs.flatMap(([first, last]) =>
                Array.from({ length: Number(last - first) + 1 }, (_, step) => first + BigInt(step)),
            );
            return this.list(
                'quantity',
                field,
                codes.map(code => [describe(code), code]),
                get,
                get,
                set,
            );
        }
        const box = Object.assign(textBox('quantity', `Value of ${field.name}`), { placeholder: 'no value' });
        return this.bind(
            box,
            () => (box.value = describe(get())),
            text => set(field.parseValue(text)),
        );
    }

    /** A list of `[text, code]`. It has one more entry, which shows when the code is none of them. */
    list(className, field, choices, chosen, get, set) {
        const other = Object.assign(new Option('', ''), { hidden: true, disabled: true });
        const list = element('select', { className }, other, ...choices.map(([text, code]) => new Option(text, code)));
        list.setAttribute('aria-label', `${className === 'variant' ? 'Name' : 'Value'} of ${field.name}`);
        const show = () => {
            other.text = field.allows(get()) ? 'other' : 'reserved';
            list.value = choices.some(([, code]) => code === chosen()) ? chosen() : '';
        };
        return this.bind(list, show, code => set(BigInt(code)));
    }

    output(title, language, text) {
        const code = element('code');
        const heading = element('span', { className: 'title' });
        const button = element('button', { type: 'button' }, 'Copy');
        button.setAttribute('aria-label', `Copy the ${language === 'bus' ? 'bytes' : title}`);
        button.addEventListener('click', async () => (button.textContent = await copy(code)));
        const refresh = () => {
            const pages = new Set(
                this.item
                    .transfers()
                    .map(transfer => transfer.page)
                    .filter(page => page !== undefined),
            );
            heading.textContent = language === 'bus' && pages.size ? `Bus, page ${[...pages].join(', ')}` : title;
            button.textContent = 'Copy';
            code.textContent = text();
            code.className = `language-${language}`;
            if (language !== 'bus') window.hljs?.highlightBlock?.(code);
        };
        return {
            node: element('div', { className: `output ${language}-output` }, heading, element('pre', {}, code), button),
            refresh,
        };
    }
}

/** Returns what the button should now say. */
async function copy(code) {
    try {
        await navigator.clipboard.writeText(code.textContent);
        return 'Copied';
    } catch {
        // A site on plain HTTP has no clipboard.
        getSelection().selectAllChildren(code);
        return document.execCommand('copy') ? 'Copied' : 'Selected';
    }
}
