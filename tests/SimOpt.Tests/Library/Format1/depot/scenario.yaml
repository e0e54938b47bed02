format: 1
name: A depot with cars
currency: EUR
trips: trips.csv
vehicle_types:
  - id: bus
    battery_kwh: 100
    soc: {min: 0.2, max: 0.9}
    energy: {model: per-km, kwh: 1}
    capacity: 50
    costs: {vehicle_per_day: 100}
sites:
  - id: A
    depot: true
    chargers: 2
    power_kw: 50
    cars:
      power_kw: 40
      queue_places: 2
      fee_per_kwh: 0.5
      waiting_per_hour: 6
      amounts_table: amounts.csv
      windows:
        - {from: "13:00", to: "15:00", per_hour: 3, use: cars}
tariff: 0.25
uncertainty:
  travel_time: {cv: 0.1}
  energy: {cv: 0.1}
reliability: {on_time_share: 0.9, clean_day_share: 0.9}
