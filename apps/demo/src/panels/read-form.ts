import type { FileOutline } from '@sweepcover/formats';
import { byFlag, type Key, keysOf, READING, SETTINGS } from '@sweepcover/settings';
import { html } from '@sweepcover/viewer';
import type { Source } from '../work/source.js';
import { shownText, type Texts } from '../work/work.js';
import { Lane } from '../worker/client.js';
import type { Failure } from '../worker/messages.js';
import { type Choice, type FieldSpec, fold } from './field.js';
import { SettingFields } from './setting-fields.js';

const OF_ROADS: readonly Key[] = ['travel', 'networkLayer', 'crs'];

/** A name that is blank or comes twice can only be picked by its number. */
function menuOf(names: readonly string[]): Choice[] {
  return names.map((name, index) =>
    name && names.indexOf(name) === names.lastIndexOf(name)
      ? [name, name]
      : [String(index + 1), `${index + 1}: ${name}`],
  );
}

/** The choices of how to read a file: only those that fit it, with its columns, sheets and layers in menus. */
export class ReadForm {
  private readonly form = html('form');
  readonly element = fold('Columns and reading', this.form);
  private readonly lane = new Lane();
  private fields = new SettingFields([]);
  private content: { source: Source; failure?: Failure; used: Readonly<Record<string, string>> } | undefined;

  constructor(onSubmit: (choices: Texts) => void) {
    this.form.addEventListener('submit', (event) => {
      event.preventDefault();
      onSubmit(this.fields.texts);
    });
    this.element.addEventListener('toggle', () => void this.fill());
  }

  /** `used` are the columns that were found. A failure that one of the choices could mend unfolds the form. */
  show(source: Source, used: Readonly<Record<string, string>>, failure?: Failure): void {
    if (source === this.content?.source) return;
    this.content = { source, failure, used };
    if (failure && (failure.headers || Object.hasOwn(READING, failure.option ?? '')))
      this.element.open = true;
    void this.fill();
  }

  /** The file is looked into only once the form is unfolded. */
  private async fill(): Promise<void> {
    const { content } = this;
    if (!content || !this.element.open || this.form.dataset.source === content.source.key) return;
    const { source, failure, used } = content;
    this.form.dataset.source = source.key;
    const outcome = await this.lane.run('inspect', source);
    if ('failure' in outcome) return this.form.replaceChildren();
    const outline = outcome.result;
    // An error may name a choice that the file seldom needs, such as `--lat 1 --lon 2` for a map.
    const named = (key: Key): boolean =>
      key === failure?.option || Boolean(failure?.message.includes(`${byFlag(key)} `));
    const keys = keysOf(READING).filter(
      (key) =>
        (outline.options as readonly string[]).includes(key) ||
        source.choices[key] ||
        named(key) ||
        (OF_ROADS.includes(key) && source.attached.network?.length),
    );
    const hadFocus = this.form.contains(document.activeElement);
    this.fields = new SettingFields(keys, (key) =>
      specOf(key, outline, shownText(source.choices[key]), used),
    );
    this.fields.show(source.choices, 'metres');
    const again = html('button', { type: 'submit' }, 'Read again');
    const nothing = html('p', { class: 'hint' }, 'There is only one way to read this file.');
    this.form.replaceChildren(...(keys.length > 0 ? [this.fields.element, again] : [nothing]));
    if (hadFocus) again.focus();
  }
}

function specOf(
  key: Key,
  { kind, headers, sheets, layers, options }: FileOutline,
  chosen: string,
  used: Readonly<Record<string, string>>,
): Partial<FieldSpec> | undefined {
  const isAxis = kind === 'map' && !(options as readonly string[]).includes(key);
  const columns = isAxis ? ['1', '2'] : headers;
  const names =
    SETTINGS[key].unit === 'column'
      ? columns
      : key === 'sheet'
        ? sheets
        : key === 'layer'
          ? layers
          : undefined;
  if (!names) return undefined;
  const menu = menuOf(names);
  const found = chosen ? undefined : used[key.replace(/Column$/, '')];
  const others: Choice[] = chosen && !menu.some(([value]) => value === chosen) ? [[chosen, chosen]] : [];
  return { choices: [['', found ? `${found} (found)` : 'automatic'], ...menu, ...others] };
}
