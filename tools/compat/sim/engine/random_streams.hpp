namespace fishbone {

using Chance = RandomStreams;

}  // namespace fishbone
