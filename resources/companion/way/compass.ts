/** The heading: the last that is known for sure, and how far the phone has turned since. */
export class Compass {
  private known: number | null = null;
  private yaw?: number;
  private yawThen?: number;
  private shownTurn = 0;

  constructor(private readonly changed: (heading: number | null) => void) {
    addEventListener("deviceorientation", ({ alpha, beta, gamma }) => {
      if (alpha !== null && beta !== null && gamma !== null) {
        this.turnTo(Compass.yawOf(alpha, beta, gamma));
      }
    });
  }

  /** Safari gives its sensors only to a page that asks during a tap. */
  static askForSensors(): void {
    const sensors = globalThis.DeviceOrientationEvent as { requestPermission?: () => Promise<string> } | undefined;
    sensors?.requestPermission?.().catch(() => undefined);
  }

  /** Of the screen's rows, which stay level whether the phone is held flat or upright. */
  private static yawOf(...degrees: [number, number, number]): number {
    const [alpha = 0, beta = 0, gamma = 0] = degrees.map((angle) => (angle * Math.PI) / 180);
    return alpha + Math.atan2(Math.sin(beta) * Math.sin(gamma), Math.cos(gamma));
  }

  set(heading: number | null): void {
    this.known = heading;
    this.yawThen = this.yaw;
    this.shownTurn = 0;
    this.changed(heading);
  }

  private turnTo(yaw: number): void {
    this.yaw = yaw;
    this.yawThen ??= yaw;
    const turn = yaw - this.yawThen;
    if (this.known !== null && Math.abs(turn - this.shownTurn) > 0.05) {
      this.shownTurn = turn;
      this.changed(this.known + turn);
    }
  }
}
