let page
do {
  page = await (await fetch(process.argv[2])).json()
} while (page.nextMarker)
