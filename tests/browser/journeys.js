// What a reader does with the bundled chips' site. The expected figures are the datasheets'.
// Usage: node journeys.js SITE

import assert from 'node:assert/strict';
import { withSite } from './browser.js';

const CHIPS = 'generated/docs/chips';

await withSite(
    process.argv[2],
    { viewport: { width: 800, height: 500 }, permissions: ['clipboard-read', 'clipboard-write'] },
    async ({ page, open, root }) => {
        async function search(words) {
            await page.fill('#mdbook-searchbar', words);
            await page.keyboard.press('End');
            await page.getByText(`for '${words}'`).waitFor();
            const links = await page.locator('#mdbook-searchresults a').evaluateAll(all => all.map(link => link.href));
            return links.map(link => link.slice(root.length + CHIPS.length + 1).replace(/\?[^#]*/, ''));
        }

        async function calculator(file, anchor) {
            await open(`${CHIPS}/${file}`);
            const box = page.locator(`[id="${anchor}"] ~ .calculator`).first();
            await box.getByText('Calculator').click();
            const output = name => box.locator(`.${name}-output code`).textContent();
            return {
                box,
                output,
                control: label => box.getByLabel(label, { exact: true }),
                said: () => box.locator('.messages').textContent(),
            };
        }

        await open('index.html');
        await page.click('#mdbook-search-toggle');
        assert.ok((await search('BGR_PANEL')).slice(0, 2).includes('ili9881c/page-1.html#22h-panel_operation'));
        const columns = await search('0x2A');
        assert.match(columns[0], /#2ah-caset$/);
        assert.ok(columns.includes('ili9806h/commands.html#2ah-caset'));
        assert.ok((await search('vrh1')).some(link => link.startsWith('ili9806h/commands.html#c1h-')));
        assert.ok(
            (await search('AM')).includes('ili9221/commands.html#03h-entry_mode'),
            'a name that is also a common word',
        );
        await page.locator('#mdbook-searchresults a[href$="#03h-entry_mode"]').click();
        assert.equal(await page.locator(':target').textContent(), '03h ENTRY_MODE');

        const vcom = await calculator('ili9881c/values.html', 'vcom1');
        await vcom.control('Bytes').fill('{0x01, 0x4D}');
        assert.equal(await vcom.control('Value of VCOM1').inputValue(), '-4.008 V');
        await vcom.control('Bytes').fill('00 0F');
        assert.match(await vcom.said(), /00Fh is a reserved code of VCOM1/);
        await vcom.control('Value of VCOM1').fill('-1.49');
        assert.match(await vcom.said(), /The nearest is -1.488 V, which is 07Bh/);
        await vcom.control('Value of VCOM1').fill('-1488 mV');
        assert.equal(await vcom.output('bus'), '52 00\n53 7B');
        await vcom.control('Copy the Rust').click();
        await vcom.box.getByText('Copied').waitFor();
        assert.match(await page.evaluate(() => navigator.clipboard.readText()), /Vcom1::from_millivolts\(-1488\)\?/);
        for (const [label, text, message] of [
            ['Bytes', '7G', /“7G” is not hexadecimal/],
            ['Bytes', '01 02 03', /That is 3 bytes, and this takes 2/],
            ['Bytes', '80', /breaks a fixed bit.*That is 1 of 2 bytes/],
            ['Code of VCOM1', '200h', /VCOM1 holds 000h to 1FFh/],
            ['Code of VCOM1', '', /is not a number/],
            ['Value of VCOM1', '3 mA', /Write a value such as -204 mV/],
        ]) {
            await vcom.control(label).fill(text);
            assert.match(await vcom.said(), message);
        }

        const porches = await calculator('ili9221/commands.html', '08h-display_control_2');
        await porches.control('Bytes').fill('0008 0909');
        assert.equal(await porches.control('Code of FP').inputValue(), '09h');
        assert.match(await porches.said(), /FP \+ BP <= 16 must hold.*starts with the address/);

        const madctl = await calculator('jd9365d/page-0.html', '36h-madctl');
        await madctl.control('Name of BGR').selectOption('Bgr');
        await madctl.control('GS').check();
        assert.equal(await madctl.output('bus'), '36 09');

        // A picture is a document of its own, so only its pixels show whether it follows the page's theme.
        const pictures = [];
        for (const colorScheme of ['light', 'dark']) {
            await page.emulateMedia({ colorScheme });
            await page.reload();
            assert.equal(
                await page.evaluate(() => getComputedStyle(document.documentElement).colorScheme),
                colorScheme,
            );
            const clip = await page
                .getByAltText('Bits of MADCTL')
                .first()
                .evaluate(image => {
                    image.scrollIntoView({ block: 'center' });
                    const { x, y } = image.getBoundingClientRect();
                    return { x: x + 3, y: y + 23, width: 2, height: 2 };
                });
            pictures.push(await page.screenshot({ clip }));
        }
        assert.notDeepEqual(...pictures);
    },
);
