import { defineDiagnosis } from '../rule'
import { EVENT_CAUSES, noSuchEvent } from '../shared/no-such-event'
import { waitsInVain } from '../shared/waits-in-vain'

export default defineDiagnosis({
  id: 'event-never-fires',
  rules: {
    'no-such-event': noSuchEvent(...EVENT_CAUSES),
    'waits-in-vain': waitsInVain('event-missed', 'own-drain', 'drain-unasked'),
  },
})
