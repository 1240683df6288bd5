"""One run of the hall in JuPedSim's default model. It runs in JuPedSim's own environment."""

import json
import math
import sys
import time

import jupedsim
import shapely

_LONGEST = 300  # seconds; a run that takes longer has jammed


def main(hall: dict, step: float) -> dict:
    (width, height), people = hall["size"], hall["people"]
    room = shapely.box(0, 0, width, height)
    stubs, goals = [], []
    for x, y in hall["exits"]:
        out = 1 if y else -1
        stubs.append(shapely.box(x - 0.5, y, x + 0.5, y + 0.8 * out))
        goals.append(shapely.box(x - 0.5, y + 0.2 * out, x + 0.5, y + 0.8 * out))
    places = jupedsim.distribute_by_number(
        polygon=room,
        number_of_agents=people,
        distance_to_agents=0.45,
        distance_to_polygon=0.25,
        seed=1,
    )
    started = time.process_time()
    simulation = jupedsim.Simulation(
        model=jupedsim.CollisionFreeSpeedModel(),
        geometry=shapely.union_all([room, *stubs]),
        dt=step,
    )
    stages = [simulation.add_exit_stage(goal) for goal in goals]
    journeys = [simulation.add_journey(jupedsim.JourneyDescription([stage])) for stage in stages]
    for place in places:
        nearest = min(range(len(goals)), key=lambda n: math.dist(place, hall["exits"][n]))
        simulation.add_agent(
            jupedsim.CollisionFreeSpeedModelAgentParameters(
                position=place, journey_id=journeys[nearest], stage_id=stages[nearest]
            )
        )
    try:
        while simulation.agent_count() and simulation.elapsed_time() < _LONGEST:
            simulation.iterate()
    except RuntimeError:  # someone has been pushed through a wall
        return {"is_complete": False}
    return {
        "is_complete": simulation.agent_count() == 0,
        "seconds": time.process_time() - started,
        "evacuation_time": simulation.elapsed_time(),
    }


if __name__ == "__main__":
    print(json.dumps(main(json.loads(sys.argv[1]), float(sys.argv[2]))))
