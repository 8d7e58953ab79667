/** A Dialogative tree of 25 lines a scene. */
export function story(scenes) {
  const scene = (n) => `  scene_${n}:
    beats:
      - predicate: "MetKeeper${n % 20}"
        success:
          mood: glad
          text: ["Back at lock ${n} already?", "You again, and still afloat."]
        failure:
          mood: wary
          text: ["This is lock ${n}. State your cargo."]
          trigger: "MetKeeper${n % 20}=true"

      - success:
          sound: gate
          text: ["The water takes a while to rise, so make yourself easy."]
      # The toll is asked at every lock.
      - success:
          text: ["Will you pay now or at the next gate?"]
          options:
            - text: "Pay now"
              predicate: "HasCoin && !MetKeeper${(n + 1) % 20}"
              next: scene_${(n + 1) % scenes}
            - text: "Later"
              next: scene_${(n + 7) % scenes}
            - text: "Turn back"
              next: exit
`;
  const head =
    'name: "Keeper"\nmoods:\n  glad: "glad.png"\n  wary: "wary.png"\nvariables:\n  - "HasCoin=true"\nscenes:\n';
  return { path: "locks.yaml", text: head + Array.from({ length: scenes }, (_, n) => scene(n)).join("") };
}
