# An invented town with three lines. Its timetables, its weather and its tariff are all invented.
format: 1
name: Millbrook, an invented town
year: 2027
days: {weekday: scenario.yaml, saturday: saturday, sunday: sunday}
holidays: {01-01: sunday, 12-25: none}
weather: weather.csv     # every third hour: a seasonal and a daily wave, with random cold and warm spells
tariff: tariff.json
