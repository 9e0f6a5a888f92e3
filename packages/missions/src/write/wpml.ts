// DJI's WPML: a zip of template.kml, for editing, and waylines.wpml, for flying.
import { formatNumber } from '@sweepcover/formats';
import type { Waypoint } from '@sweepcover/formats/internal';
import { InputError } from '@sweepcover/graph-metric';
import { type Model, modelOf } from '../aircraft.js';
import { zipFiles } from '../archive.js';
import { checkCopies, type Flight } from '../flight.js';
import type { Job, Written } from './job.js';
import { coordinatesOf, element, kmlFile } from './markup.js';

const NAMESPACE = ' xmlns:wpml="http://www.dji.com/wpmz/1.0.2"';
const STOP_AND_TURN = 'toPointAndStopWithDiscontinuityCurvature';
const MOST_PLACEMARKS = 65_536;

interface Fields {
  readonly [name: string]: string | number | Fields;
}

function wpml(fields: Fields): string[] {
  return Object.entries(fields).map(([name, value]) =>
    element(`wpml:${name}`, typeof value === 'object' ? wpml(value) : value),
  );
}

const HEADING = { waypointHeadingMode: 'followWayline', waypointHeadingPathMode: 'followBadArc' };

function missionConfig({ plan, places, altitude }: Job, speed: number): string[] {
  const { drone, subType, payload } = (modelOf(plan.settings.aircraft) as Required<Model>).dji;
  // The way home is straight, and could cross a zone. The route cannot.
  const onLostLink: Fields = places.site?.zones.length
    ? { exitOnRCLost: 'goContinue' }
    : { exitOnRCLost: 'executeLostAction', executeRCLostAction: 'goBack' };
  return wpml({
    missionConfig: {
      flyToWaylineMode: 'safely',
      finishAction: 'autoLand',
      ...onLostLink,
      takeOffSecurityHeight: Math.min(1500, Math.max(1.2, altitude)),
      globalTransitionalSpeed: speed,
      globalRTHHeight: altitude,
      droneInfo: { droneEnumValue: drone, droneSubEnumValue: subType },
      payloadInfo: { payloadEnumValue: payload, payloadPositionIndex: 0 },
    },
  });
}

function placemarks(waypoints: readonly Waypoint[], fields: Fields): string[] {
  const shared = wpml(fields);
  let groups = 0;
  const hover = (index: number, hoverTime: number): string[] =>
    wpml({
      actionGroup: {
        actionGroupId: groups++,
        actionGroupStartIndex: index,
        actionGroupEndIndex: index,
        actionGroupMode: 'sequence',
        actionTrigger: { actionTriggerType: 'reachPoint' },
        action: { actionId: 0, actionActuatorFunc: 'hover', actionActuatorFuncParam: { hoverTime } },
      },
    });
  return waypoints.map(({ position, hold }, index) =>
    element(
      'Placemark',
      element('Point', element('coordinates', coordinatesOf(position))),
      wpml({ index }),
      shared,
      hold > 0 ? hover(index, hold) : [],
    ),
  );
}

const sizeOf = ({ waypoints, laps = 1 }: Flight): number => 1 + (waypoints.length - 1) * laps;

function kmzFile(job: Job, flight: Flight): Uint8Array {
  const { altitude } = job;
  const { speed, laps = 1 } = flight;
  const [start, ...lap] = flight.waypoints;
  const waypoints = [start, ...Array<Waypoint[]>(laps).fill(lap).flat()];
  const file = (folder: Fields, each: Fields): string =>
    kmlFile(
      [...missionConfig(job, speed), element('Folder', wpml(folder), placemarks(waypoints, each))],
      NAMESPACE,
    );
  const template = file(
    {
      templateType: 'waypoint',
      templateId: 0,
      waylineCoordinateSysParam: { coordinateMode: 'WGS84', heightMode: 'relativeToStartPoint' },
      autoFlightSpeed: speed,
      globalHeight: altitude,
      gimbalPitchMode: 'manual',
      globalWaypointHeadingParam: HEADING,
      globalWaypointTurnMode: STOP_AND_TURN,
      globalUseStraightLine: 1,
    },
    {
      ellipsoidHeight: altitude,
      height: altitude,
      useGlobalHeight: 1,
      useGlobalSpeed: 1,
      useGlobalHeadingParam: 1,
      useGlobalTurnParam: 1,
    },
  );
  const waylines = file(
    { templateId: 0, executeHeightMode: 'relativeToStartPoint', waylineId: 0, autoFlightSpeed: speed },
    {
      executeHeight: altitude,
      waypointSpeed: speed,
      waypointHeadingParam: HEADING,
      waypointTurnParam: { waypointTurnMode: STOP_AND_TURN, waypointTurnDampingDist: 0 },
      useStraightLine: 1,
    },
  );
  return zipFiles('wpmz/', [
    { suffix: 'template.kml', content: template },
    { suffix: 'waylines.wpml', content: waylines },
  ]);
}

export function writeWpml(job: Job): Written {
  const { flights, places } = job;
  const longest = flights.reduce((most, flight) => Math.max(most, sizeOf(flight)), 0);
  if (longest > MOST_PLACEMARKS) {
    throw new InputError(
      `a DJI route has each lap in full, which makes ${formatNumber(longest)} waypoints, and the limit is ${formatNumber(MOST_PLACEMARKS)}: give fewer laps or a shorter duration`,
    );
  }
  checkCopies(flights.reduce((sum, flight) => sum + sizeOf(flight), 0));
  const warnings: string[] = [];
  if (flights.some(({ laps }) => laps === undefined))
    warnings.push('a DJI route cannot loop, so each has one lap: give the laps or the duration for more');
  if (places.site?.zones.length)
    warnings.push(
      'a .kmz file holds no fence: the route keeps to your zones, but set them on the aircraft too',
    );
  return { contents: flights.map((flight) => kmzFile(job, flight)), warnings };
}
