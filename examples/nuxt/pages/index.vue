<template>
  <h1>The Pantry</h1>
</template>
