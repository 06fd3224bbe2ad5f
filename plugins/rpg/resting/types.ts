export type Posture = "standing" | "resting" | "sleeping";
