// The wall's geometry, against a model that looks at every address of a small space.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Axis } from '../../main/resources/page/wall/axis.js';
import { differences, flatten, layOut } from '../../main/resources/page/wall/layout.js';
import { addressText, parse, prefixText } from '../../main/resources/page/wall/prefix.js';

const BITS = 6;
const ADDRESSES = Array.from({ length: 2 ** BITS }, (_, address) => address.toString(2).padStart(BITS, '0'));

let seed = 1;
const below = bound => (seed = seed * 48271 % 2147483647) % bound;
const anyPrefix = longest => ADDRESSES[below(ADDRESSES.length)].slice(0, below(longest + 1));
const anyBricks = () => Array.from({ length: below(60) }, () => ({ bits: anyPrefix(BITS), replica: `r${below(4)}` }));
const over = (bricks, address) => bricks.filter(brick => address.startsWith(brick.bits));

test('an address is exposed by the top-most live brick over it alone, also with deep or tiny bricks left out', () => {
    for (let round = 0; round < 500; round++) {
        const within = '1'.repeat(round % 2 * 8);
        const wall = anyBricks().map(brick => ({ ...brick, bits: within + brick.bits }));
        const [zoom, dead] = [within ? '' : anyPrefix(3), new Set([`r${below(5)}`, `r${below(5)}`])];
        const { bricks } = layOut(wall, dead, new Axis([zoom]), false);
        for (const address of ADDRESSES.map(each => within + each).filter(each => each.startsWith(zoom))) {
            const top = over(wall, address).filter(brick => !dead.has(brick.replica)).slice(0, 1);
            const exposed = bricks.filter(brick => brick.exposed.some(bits => address.startsWith(bits)));
            assert.deepEqual(exposed.map(({ bits, replica }) => ({ bits, replica })), top);
        }
    }
});

test('a brick rests on the highest of those that it overlaps beneath it', () => {
    for (let round = 0; round < 200; round++) {
        const wall = anyBricks();
        const { bricks } = layOut(wall, new Set(), new Axis(['']), true);
        assert.equal(bricks.length, wall.length);
        bricks.forEach((brick, index) => {
            const beneath = bricks.slice(index + 1).filter(other => other.start < brick.end && brick.start < other.end);
            assert.equal(brick.row, Math.max(-1, ...beneath.map(other => other.row)) + 1);
        });
    }
});

test('the clients that move are those whose first rule has another replica', () => {
    for (let round = 0; round < 500; round++) {
        const [from, to] = [anyBricks(), anyBricks()];
        const moved = differences(flatten(from), flatten(to));
        for (const address of ADDRESSES) {
            const [old, next] = [over(from, address)[0], over(to, address)[0]];
            const expected = old && next && old.replica !== next.replica ? 1 : 0;
            assert.equal(moved.filter(bits => address.startsWith(bits)).length, expected);
        }
    }
});

test('the axis puts prefixes of clients side by side', () => {
    const axis = new Axis(['11', '00', '001']);
    assert.deepEqual(axis.place('001'), { start: 0.25, end: 0.5 });
    assert.deepEqual(axis.place(''), { start: 0, end: 1 });
    assert.equal(axis.place('01'), null);
    assert.equal(axis.prefixAt(0.8, 1), '111');
});

test('prefixes of both versions are read and written', () => {
    for (const [text, width] of [['198.18.0.0/15', 32], ['0.0.0.0/0', 32], ['2001:db8::/32', 128], ['::/0', 128]]) {
        assert.equal(prefixText(parse(text), width), text);
    }
    assert.equal(addressText(parse('2001:DB8:0:0:0:0:0:1'), 128), '2001:db8::1');
    assert.equal(addressText(parse('198.18.0.0/15'), 32, '1'), '198.19.255.255');
    for (const text of ['', '1.2.3', '1.2.3.256', '1.2.3.4/33', '1.2.3.4/', '1::2::3', '::1/129', '<b>:']) {
        assert.equal(parse(text), null, text);
    }
});
