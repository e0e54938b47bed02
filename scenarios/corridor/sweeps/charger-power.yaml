# Liu 2024, section 5.4.3. The paper holds the battery at a size that it does not print; the best design's is assumed.
# null leaves the battery to the planner.
format: 1
name: Line 10 by charger power
scenario: ..
vary:
  - corridor.charger_kw=100:250:50
  - corridor.battery_kwh=8.08,null
show: [corridor_chargers, objective, corridor_battery_kwh]
