namespace fishbone {

using Firmness = Sensitivity;

}  // namespace fishbone
