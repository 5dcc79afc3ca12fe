<!-- Takes the place of VitePress's own search and its shortcut. The plugin's script puts the box in it. -->
<template>
  <div class="VPNavBarSearch" style="display: flex; flex-grow: 1; align-items: center; padding-inline-start: 24px" />
</template>
