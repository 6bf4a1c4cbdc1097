import { app, keepReading, refresh } from './model/app.js';
import { followAppearance } from './model/appearance.js';
import { changed, onChange } from './model/changes.js';

// The server works on its answers while the views load.
keepReading();
followAppearance();
const [{ render }, { page }] = await Promise.all([import('./lit.js'), import('./views/frame.js')]);

onChange(() => {
    document.title = app.open ? `${app.open.name} · RuleBricks` : 'RuleBricks';
    document.body.classList.toggle('lost', app.lost !== null);
    render(page(), document.body);
});
addEventListener('hashchange', () => {
    changed();
    refresh();
});
addEventListener('keydown', event => {
    if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) {
        event.preventDefault();
        document.getElementById('apply')?.click();
    }
});
changed();
