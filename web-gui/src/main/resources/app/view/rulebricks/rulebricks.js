// The legacy ONOS GUI's view, which frames the page. ONOS derives the module's and controller's names from the view's.
angular.module('ovRulebricks', [])
    .controller('OvRulebricksCtrl', [function () {}])
    .run(['GlyphService', 'IconService', (/** @type {any} */ glyphs, /** @type {any} */ icons) => {
        glyphs.registerGlyphs({
            _rulebricks: '0 0 110 110',
            rulebricks: 'M36 22h38v19H36zM14 46h38v19H14zM58 46h38v19H58zM14 70h82v19H14z',
        });
        icons.registerIconMapping('nav_rulebricks', 'rulebricks');
    }]);
