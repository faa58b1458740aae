// Visits every page of a site at phone width. No link or picture is broken, nothing spills sideways, every section
// of commands has a calculator, and the console stays quiet.
// Of each CHIP, only the front page is visited; links to its other pages and its panels need only lead to a file.
// Usage: node crawl.js SITE [CHIP]...

import assert from 'node:assert/strict';
import { openCalculators, restyle, withSite } from './browser.js';

function survey() {
    const spills = node => node.getBoundingClientRect().right > innerWidth + 1 && !node.closest('.table-wrapper, pre');
    return {
        ids: [...document.querySelectorAll('[id]')].map(node => node.id),
        links: [...document.querySelectorAll('a[href]')].map(link => link.href),
        brokenImages: [...document.images].filter(image => !image.naturalWidth).map(image => image.src),
        spilling: [...document.querySelectorAll('main > *, main :is(img, input, select, button)')]
            .filter(spills)
            .map(node => node.outerHTML.slice(0, 80)),
        sections: document.querySelector('[data-calculators]') ? document.querySelectorAll('main h2').length : 0,
        calculators: document.querySelectorAll('.calculator').length,
    };
}

const isSkipped = path =>
    process.argv.slice(3).some(chip => path.includes(`panels/${chip}-`) || path.includes(`chips/${chip}/`)) &&
    !/chips\/[^/]+\/index\.html$/.test(path);

await withSite(
    process.argv[2],
    { viewport: { width: 360, height: 720 } },
    async ({ page, open, pages, files, root }) => {
        await restyle(page, '* { visibility: hidden !important; transition: none !important }');
        const surveys = new Map();
        for (const path of pages.filter(path => !isSkipped(path))) {
            await open(path);
            await openCalculators(page, 3);
            surveys.set(path, await page.evaluate(survey));
        }
        const faults = [];
        let checked = 0;
        for (const [path, { links, brokenImages, spilling, sections, calculators }] of surveys) {
            assert.equal(calculators, sections, `calculators on ${path}`);
            faults.push(...brokenImages.map(image => `${path}: the picture ${image} is broken`));
            faults.push(...spilling.slice(0, 1).map(node => `${path}: ${node} is wider than a phone`));
            for (const link of new Set(links.filter(link => link.startsWith('file:')))) {
                const [file, anchor] = link.slice(root.length).split('#').map(decodeURIComponent);
                const exists = link.startsWith(root) && files.includes(file);
                if (!exists || (anchor && !isSkipped(file) && !surveys.get(file)?.ids.includes(anchor)))
                    faults.push(`${path}: ${link} is broken`);
                checked += 1;
            }
        }
        assert.ok(checked > pages.length);
        assert.equal(faults.join('\n'), '');
        console.log(`${surveys.size} pages, ${checked} links`);
    },
);
