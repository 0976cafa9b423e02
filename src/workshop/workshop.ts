// The adapter: all that the rest of the program knows of workshopper-adventure.
import { stripVTControlCharacters } from 'node:util'
import { CATALOG, type Entry, findEntry } from '../catalog/catalog'
import { knownLanguages } from '../i18n/languages'
import { language, setLanguage, t, translator } from '../i18n/messages'
import type { ProgressStore } from '../progress/store'
import { chapterLabel, entryLabel, progressSummary } from '../report/list'
import { type MenuItem, showMenu } from './menu-screen'
import { createShop, type MenuFactory, type Shop, type ShopMenuItem } from './shop'
import { shopStorage } from './storage'

/** What to print when the menu closes on a choice. */
export interface MenuChoices {
  showLesson(entry: Entry): void
  showHelp(): void
}

export class Workshop {
  private readonly shop: Shop
  private choices: MenuChoices | undefined

  constructor(private readonly store: ProgressStore) {
    let chosen: Entry | undefined
    const menuFactory: MenuFactory = {
      options: {},
      create: ({ menu, extras }) => {
        this.keepLanguage()
        const isMain = menu.length === CATALOG.length
        const progress = store.read()
        const describe = (item: ShopMenuItem, index: number): MenuItem => {
          const entry = CATALOG[index] as Entry
          if (!isMain)
            return {
              ...item,
              label: ` ${translator(knownLanguages()[index] ?? '')('language.name')}`,
            }
          const handler = (): void => {
            chosen = entry
            item.handler()
          }
          return {
            ...item,
            label: entryLabel(entry),
            group: chapterLabel(entry.chapter, progress),
            handler,
          }
        }
        const extra = (item: ShopMenuItem): MenuItem => ({
          ...item,
          label: ` ${stripVTControlCharacters(item.label)}`,
          group: '',
        })
        showMenu({
          title: `${t('title')}  ${t('subtitle')}`,
          status: isMain ? progressSummary(progress) : t('menu.language'),
          items: [...menu.map(describe), ...extras.map(extra)],
          selected: menuFactory.options.selected ?? 0,
        })
        return true
      },
    }
    this.shop = createShop(shopStorage(store), menuFactory, [
      {
        aliases: ['print'],
        menu: false,
        handler: () => chosen && this.choices?.showLesson(chosen),
      },
      { aliases: ['help'], handler: () => this.choices?.showHelp() },
    ])
  }

  openMenu(choices: MenuChoices): void {
    this.choices = choices
    this.shop.execute(['menu'])
  }

  select(entry: Entry): void {
    this.shop.selectExercise(entry.id)
  }

  /** The first unfinished exercise after the selected one or, failing that, before it. */
  next(): Entry | undefined {
    const after = this.shop.getNext()
    if (typeof after === 'string') return findEntry(after)
    const { completed } = this.store.read()
    return CATALOG.find(({ id }) => !completed[id])
  }

  /** Switches to a known language and remembers it. */
  changeLanguage(code: string): void {
    this.shop.i18n.change(code)
    this.saveLanguage()
  }

  /** Follows a choice made in the language menu. */
  private keepLanguage(): void {
    if (this.shop.i18n.lang() !== language()) this.saveLanguage()
  }

  private saveLanguage(): void {
    setLanguage(this.shop.i18n.lang())
    this.store.update((progress) => {
      progress.language = language()
    })
  }
}
