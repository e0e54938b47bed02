# Ji 2023, section 4.3 (iv): the cars of 09:00 to 11:00 alone, from an empty station. The paper does not print its grid; this one is assumed.
format: 1
name: Route 203's chargers by car demand, 09:00 to 11:00
scenario: ..
command: queue
set:
  # The next window is the cars' too, so nobody is sent away before this one ends.
  - sites.hailong-lake.cars.last_entry_minutes=0
  - sites.hailong-lake.cars.last_queue_minutes=0
  - 'sites.hailong-lake.cars.windows=[{from: "09:00", to: "11:00", per_hour: 15, kwh_mean: 23.6, kwh_variance: 11.0, use: cars}]'
vary:
  - sites.hailong-lake.cars.windows.09:00.per_hour=3:21:3
  - sites.hailong-lake.cars.windows.09:00.kwh_mean=10:50:10
show: [car_revenue, car_utilization, car_wait_minutes, turned_away_share]
