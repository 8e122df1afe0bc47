<script lang="ts" module>
  const PATHS = {
    alert: "M8 2 1.5 13.5h13zM8 6.5v3M8 11.5v.01",
    back: "M13 8H3m4-4L3 8l4 4",
    check: "m3 8.5 3.5 3.5L13 4.5",
    clock: "M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2m0 3v3l2 1.5",
    cross: "m4 4 8 8m0-8-8 8",
    eye: "M1.5 8c3-6 10-6 13 0-3 6-10 6-13 0M8 6a2 2 0 1 0 0 4 2 2 0 0 0 0-4",
    info: "M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2m0 5.5V11m0-6v.01",
    key: "M5 8a3 3 0 1 0 0 6 3 3 0 0 0 0-6m2.2.8 6.3-6.3M11.5 4.5l2 2",
    leave: "M6.5 2.5H3v11h3.5M7 8h7m-3-3 3 3-3 3",
    letter: "M2 3.5h12v9H2zm0 .5 6 5 6-5",
    moon: "M13.5 9.5A6 6 0 1 1 6.5 2.5a5 5 0 0 0 7 7",
    padlock: "M3.5 7h9v6.5h-9zm2 0V5a2.5 2.5 0 0 1 5 0v2",
    people:
      "M6 2.5a2.5 2.5 0 1 0 0 5 2.5 2.5 0 0 0 0-5M1.5 13.5c0-5 9-5 9 0M11 3c2.5.5 2.5 3.5 0 4m1.5 3c1.3.6 2 1.8 2 3.5",
    plus: "M8 3v10M3 8h10",
    search: "M7 2.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9m3.3 7.8L14 14",
    sliders: "M2 4.5h12M2 11.5h12M5.5 2.5v4m5 3v4",
    store: "M2.5 4c0-2.7 11-2.7 11 0s-11 2.7-11 0v8c0 2.7 11 2.7 11 0V4m-11 4c0 2.7 11 2.7 11 0",
    table: "M2 3h12v10H2zm0 3.5h12M2 9.75h12M6 3v10",
    trail: "M6 4h8M6 8h8m-8 4h8M2.5 4h.01M2.5 8h.01m-.01 4h.01",
    tray: "M2 9l2-6h8l2 6v4H2zm0 0h3.5l1 1.5h3l1-1.5H14",
  };

  export type IconName = keyof typeof PATHS;
</script>

<script lang="ts">
  let { name, size = 16 }: { name: IconName; size?: number } = $props();
</script>

<svg width={size} height={size} viewBox="0 0 16 16" aria-hidden="true"><path d={PATHS[name]} /></svg>

<style>
  svg {
    flex: none;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.5;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
</style>
