# Ji 2023, section 4.3 (iii). The published waits hold for 6 chargers only, so they give way to the queue formula.
format: 1
name: Route 203 by number of chargers
scenario: ..
set:
  - sites.hailong-lake.cars.windows.05:00.wait_minutes=null
  - sites.hailong-lake.cars.windows.07:00.wait_minutes=null
  - sites.hailong-lake.cars.windows.09:00.wait_minutes=null
  - sites.hailong-lake.cars.windows.11:00.wait_minutes=null
  - sites.hailong-lake.cars.windows.14:00.wait_minutes=null
  - sites.hailong-lake.cars.windows.16:00.wait_minutes=null
  - sites.hailong-lake.cars.windows.18:00.wait_minutes=null
  - sites.hailong-lake.cars.windows.21:00.wait_minutes=null
vary:
  - sites.hailong-lake.chargers=3,4,6,9,12,13,15
iteration_limit: 20
show: [objective, cost_car_revenue, cost_car_waiting, cost_electricity, vehicles]
