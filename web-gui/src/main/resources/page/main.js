import { render } from './lit.js';
import { app, keepReading, refresh } from './model/app.js';
import { followAppearance } from './model/appearance.js';
import { changed, onChange } from './model/changes.js';
import { page } from './views/frame.js';

onChange(() => {
    document.title = app.open ? `${app.open.name} · RuleBricks` : 'RuleBricks';
    document.body.classList.toggle('lost', app.lost !== null);
    render(page(), document.body);
});
addEventListener('hashchange', () => {
    changed();
    refresh();
});
followAppearance();
keepReading();
