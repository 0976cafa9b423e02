// What the grid and the panels share. Text reaches the page only as text nodes and attributes.
export const { exercises, messages } = JSON.parse(document.querySelector('#setup').textContent)

export function say(key, values = {}) {
  return messages[key].replace(/\{(\w+)\}/g, (placeholder, name) => values[name] ?? placeholder)
}

export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties)
  made.append(...children)
  return made
}

export function nameTag({ number, name }) {
  return [
    element('span', { className: 'seat' }, String(number)),
    element('bdi', { className: 'name', title: name }, name),
  ]
}

/**
 * Gives `parent` one child for each item. A child whose item is unchanged is left alone, which
 * keeps 300 rows cheap and does not pull a button from under the pointer.
 */
export function showAll(parent, items, draw) {
  const keys = items.map((item) => JSON.stringify(item))
  const wanted = new Set(keys)
  const kept = new Map()
  for (const child of [...parent.children]) {
    if (wanted.has(child.itemKey)) kept.set(child.itemKey, child)
    else child.remove()
  }
  let next = parent.firstElementChild
  keys.forEach((itemKey, index) => {
    const child = kept.get(itemKey) ?? Object.assign(draw(items[index]), { itemKey })
    if (child === next) next = next.nextElementSibling
    else parent.insertBefore(child, next)
  })
}
